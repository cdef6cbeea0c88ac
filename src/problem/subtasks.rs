//! The statement's five subtasks.

use super::Instance;

pub(crate) struct Subtask {
    pub id: u8,
    pub points: u32,
    holds: fn(&Instance) -> bool,
}

pub(crate) const SUBTASKS: [Subtask; 5] = [
    Subtask {
        id: 1,
        points: 7,
        holds: |instance| {
            instance
                .types()
                .iter()
                .all(|&(_, spares)| spares as usize == instance.signs())
        },
    },
    Subtask {
        id: 2,
        points: 22,
        holds: |instance| matches!(instance.types(), [('A', _)]),
    },
    Subtask {
        id: 3,
        points: 20,
        holds: |instance| instance.signs() <= 1000,
    },
    Subtask {
        id: 4,
        points: 21,
        holds: |instance| instance.items().is_sorted_by_key(|item| item.position()),
    },
    Subtask {
        id: 5,
        points: 30,
        holds: |_| true,
    },
];

impl Instance {
    /// The numbers of the subtasks whose conditions the instance meets, in order.
    pub fn subtasks(&self) -> Vec<u8> {
        SUBTASKS
            .iter()
            .filter(|subtask| (subtask.holds)(self))
            .map(|subtask| subtask.id)
            .collect()
    }
}
