//! The statement's five subtasks.

use super::Instance;

impl Instance {
    /// The numbers of the subtasks whose conditions the instance meets, in order.
    pub fn subtasks(&self) -> Vec<u8> {
        let mut spares = self.types().iter().map(|&(_, spares)| spares as usize);
        let conditions = [
            (1, spares.all(|spares| spares == self.signs())),
            (2, matches!(self.types(), [('A', _)])),
            (3, self.signs() <= 1000),
            (4, self.items().is_sorted_by_key(|item| item.position())),
            (5, true),
        ];
        let met = conditions.into_iter().filter(|&(_, holds)| holds);
        met.map(|(id, _)| id).collect()
    }
}
