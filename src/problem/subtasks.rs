//! The statement's five subtasks.

use super::Instance;

pub(crate) struct Subtask {
    pub id: u8,
    #[cfg_attr(
        not(feature = "service"),
        expect(dead_code, reason = "the library gives no score")
    )]
    pub points: u32,
    condition: fn(&Instance) -> bool,
}

pub(crate) const SUBTASKS: [Subtask; 5] = [
    Subtask {
        id: 1,
        points: 7,
        condition: has_n_spares_of_every_type,
    },
    Subtask {
        id: 2,
        points: 22,
        condition: |instance| matches!(instance.types(), [('A', _)]),
    },
    Subtask {
        id: 3,
        points: 20,
        condition: |instance| instance.signs() <= 1000,
    },
    Subtask {
        id: 4,
        points: 21,
        condition: |instance| instance.items().is_sorted_by_key(|item| item.position()),
    },
    Subtask {
        id: 5,
        points: 30,
        condition: |_| true,
    },
];

fn has_n_spares_of_every_type(instance: &Instance) -> bool {
    let mut types = instance.types().iter();
    types.all(|&(_, spares)| spares as usize == instance.signs())
}

impl Instance {
    /// The numbers of the subtasks whose conditions the instance meets, in order.
    pub fn subtasks(&self) -> Vec<u8> {
        let met = SUBTASKS.iter().filter(|subtask| (subtask.condition)(self));
        met.map(|subtask| subtask.id).collect()
    }
}
