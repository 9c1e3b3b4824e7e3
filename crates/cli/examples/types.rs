//! Prints the window's TypeScript types. `cargo xtask types` saves them.

fn main() {
    print!("{}", tenderdesk_desk::typescript(tenderdesk_reserve::PROGRAM));
}
