//! The fast path for numbers: eight digits at once, with no `fmt`.

const ZEROS: u64 = 0x3030_3030_3030_3030;

/// Appends a number below 10⁸, in decimal.
#[inline(always)]
pub(super) fn push_number(out: &mut Vec<u8>, number: u32) {
    // The number is halved into lanes three times, with the most significant part in the lowest.
    // Each multiplication and shift divides every lane at once.
    let fours = u64::from(number / 10_000) | u64::from(number % 10_000) << 32;
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    let digits = tens | (twos - 10 * tens) << 8;

    let leading_zeros = (digits | 1 << 56).trailing_zeros() as usize / 8;
    let length = out.len() + 8 - leading_zeros;
    out.extend_from_slice(&((digits | ZEROS) >> (8 * leading_zeros)).to_le_bytes());
    out.truncate(length);
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_agrees_with_fmt() {
        for number in (0..=1_000_000).chain((0..100_000_000).rev().step_by(9973)) {
            let mut out = b"x".to_vec();
            super::push_number(&mut out, number);
            assert_eq!(out, format!("x{number}").as_bytes());
        }
    }
}
