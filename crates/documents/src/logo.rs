//! The buyer's logo, ready for a letterhead.

use std::io::Cursor;

use image::{ImageFormat, ImageReader, Limits, Rgb, RgbImage};
use tenderdesk_model::{Code, Diagnostic, Result};

/// The room that it has, in points.
const ROOM: (f32, f32) = (130.0, 40.0);
/// Enough to print sharply in that room.
const MOST_PIXELS: (u32, u32) = (1040, 320);

#[derive(Clone, Debug, PartialEq)]
pub struct Logo(pub(crate) RgbImage);

fn unusable(error: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(Code::Unreadable, format!("It is not a picture that can be used ({error})."))
        .hint("Save it as a PNG or JPEG of at most 8,000 pixels a side.")
}

impl Logo {
    /// Anything transparent is put on white.
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let (mut reader, mut limits) =
            (ImageReader::new(Cursor::new(bytes)).with_guessed_format().map_err(unusable)?, Limits::default());
        (limits.max_image_width, limits.max_image_height) = (Some(8000), Some(8000));
        reader.limits(limits);
        let picture = reader.decode().map_err(unusable)?;
        let is_large = picture.width() > MOST_PIXELS.0 || picture.height() > MOST_PIXELS.1;
        let picture = if is_large { picture.thumbnail(MOST_PIXELS.0, MOST_PIXELS.1) } else { picture }.into_rgba8();
        Ok(Self(RgbImage::from_fn(picture.width().max(1), picture.height().max(1), |x, y| {
            let [red, green, blue, alpha] =
                picture.get_pixel_checked(x, y).map_or([0; 4], |pixel| pixel.0).map(u16::from);
            Rgb([red, green, blue].map(|part| (255 - (255 - part) * alpha / 255) as u8))
        })))
    }

    /// Its width and height on the page, in points.
    pub(crate) fn size(&self) -> (f32, f32) {
        let (width, height) = (self.0.width() as f32, self.0.height() as f32);
        let scale = f32::min(ROOM.0 / width, ROOM.1 / height);
        (width * scale, height * scale)
    }

    pub(crate) fn png(&self) -> Result<Vec<u8>> {
        let mut bytes = Cursor::new(vec![]);
        self.0.write_to(&mut bytes, ImageFormat::Png).map_err(unusable).map(|()| bytes.into_inner())
    }
}
