//! Takes in a board that was seen in a picture.

use super::Document;
use crate::read::event::Event;
use crate::read::setting::Setting;
use crate::read::sighting::Sighting;

impl Document {
    pub(super) fn add_sighting(&mut self, sighting: Sighting) {
        // Each board of a picture shows its own outline.
        if !matches!(self.setting, Setting::Fixed(_)) {
            (self.setting, self.queue.last_shape, self.failures) = Default::default();
        }
        let before = self.ledger.entries.len();
        sighting.rows().map(Event::Row).chain([Event::End]).for_each(|event| self.add(event));
        let entries = self.ledger.entries.range_mut(before..).flatten();
        entries.for_each(|entry| sighting.correct(entry));
    }
}
