//! One line of the inspector's list, packed so that 400,000 of them stay in cache.

/// A sign that stands, or is wanted, at a position.
///
/// The bits are `position << 6 | standing << 5 | kind`, where the low six are those of the
/// ASCII letter. So items sort by position, with the wanted sign before the standing one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Item(u32);

const STANDING: u32 = 1 << 5;

impl Item {
    /// The length of a table indexed by [`Item::kind`].
    pub const KINDS: usize = 32;

    /// `position` is at most the length of the road, and `letter` is an ASCII letter.
    pub fn new(position: u32, letter: u8) -> Self {
        Self(position << 6 | u32::from(letter & 0x3f))
    }

    /// The item in a [`Item::slot`] whose kind is the low five bits of `kind`.
    pub fn in_slot(slot: u32, kind: u8) -> Self {
        Self(slot << 5 | u32::from(kind & 0x1f))
    }

    /// The index of a letter's type, in either case: 1 for A to 26 for Z.
    pub fn kind_of(letter: char) -> usize {
        letter as usize % Self::KINDS
    }

    pub fn position(self) -> u32 {
        self.0 >> 6
    }

    pub fn kind(self) -> usize {
        self.0 as usize % Self::KINDS
    }

    pub fn is_standing(self) -> bool {
        self.0 & STANDING != 0
    }

    /// What passing the item does to the truck's stock: +1 if standing, −1 if wanted.
    pub fn gain(self) -> i32 {
        // One load is quicker than the arithmetic.
        static GAINS: [[i32; Item::KINDS]; 2] = [[-1; Item::KINDS], [1; Item::KINDS]];
        GAINS.as_flattened()[self.code()]
    }

    /// The letter as listed: lower case if standing, upper case if wanted.
    pub fn letter(self) -> char {
        char::from(self.0 as u8 & 0x3f | 0x40)
    }

    /// The type's name, in upper case.
    pub fn sign(self) -> char {
        self.letter().to_ascii_uppercase()
    }

    /// Role and kind in six bits: the kind itself if wanted, and [`Item::KINDS`] more if standing.
    pub fn code(self) -> usize {
        self.0 as usize % (2 * Self::KINDS)
    }

    /// Position and role in 21 bits. No two items of an instance share a slot.
    pub fn slot(self) -> u32 {
        self.0 >> 5
    }

    /// Whether the two are one sign that already stands where it is wanted.
    pub fn settles(self, other: Self) -> bool {
        self.0 ^ other.0 == STANDING
    }
}
