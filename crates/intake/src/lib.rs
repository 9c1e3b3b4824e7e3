//! Files to cells to offers. Every value keeps the cell it came from, and nothing doubtful is assumed.

mod assemble;
mod formats;
mod gather;
mod grid;
mod heading;
mod joiner;
mod layout;
mod limits;
mod mapping;
mod record;
mod replies;
mod scores;
mod scoresheet;
mod values;

pub use assemble::{Response, read_response};
pub use formats::{Kind, damaged, decode_text, kind_of, open_book, unreadable};
pub use gather::{Gathered, InputFile, cannot_read, gather, read_file};
pub use grid::{Book, Content, Sheet, too_many_values};
pub use layout::{Layout, Meaning, Slot, Survey, Table, survey};
pub use mapping::{MapFile, Mapping};
pub use replies::{ReplyRow, read_replies, reply_fields};
pub use scores::{read_score, read_scores};
pub use scoresheet::{read_scoresheet, scoresheet_code};
pub use values::read_typed;
