//! Ties a reservation, or anything else, to the life of some bytes.

use bytes::Bytes;

/// Bytes that keep `guard` alive until their last clone is dropped, which may be hyper's.
pub(crate) fn with_guard(
    bytes: impl AsRef<[u8]> + Send + 'static,
    guard: impl Send + 'static,
) -> Bytes {
    struct Guarded<B, L> {
        bytes: B,
        _guard: L,
    }
    impl<B: AsRef<[u8]>, L> AsRef<[u8]> for Guarded<B, L> {
        fn as_ref(&self) -> &[u8] {
            self.bytes.as_ref()
        }
    }
    Bytes::from_owner(Guarded {
        bytes,
        _guard: guard,
    })
}
