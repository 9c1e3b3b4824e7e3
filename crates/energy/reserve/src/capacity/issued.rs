//! Which notices and lists of tests have been issued.

use easy_ext::ext;
use tenderdesk_desk::Desk;

use crate::papers::kinds::TEST_NOTICE;

#[ext(IssuedNotices)]
pub(crate) impl Desk {
    fn has_document(&self, kind: &str, subject: &[(&str, &str)]) -> bool {
        let mut all = self.round().documents.iter().filter(|document| document.kind == kind);
        all.any(|document| subject.iter().all(|(key, value)| document.inputs.get(*key).is_some_and(|own| own == value)))
    }

    fn has_notice(&self, facility: &str, test: u32) -> bool {
        self.has_document(TEST_NOTICE, &[("facility", facility), ("test", &test.to_string())])
    }
}
