//! Choosing vector instructions at run time, and the pieces that the kernels share.
//!
//! A *kernel* is a hot loop. Its portable version defines the result, and is written so that the
//! compiler vectorises it. Where that is not enough, it also has versions for AVX2 and NEON.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod lanes;
#[cfg(target_arch = "aarch64")]
mod neon;
mod strip;

pub(crate) use lanes::{LANES, Lanes};
pub(crate) use strip::{Choice, Offsets, Strip};

/// The set of kernels that this processor can run. `block` and `format` add their own as methods.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Kernel {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "aarch64")]
    Neon(Neon),
}

#[cfg(target_arch = "x86_64")]
pub(crate) use avx2::Avx2;
#[cfg(target_arch = "aarch64")]
pub(crate) use neon::Neon;

/// Proof that this processor has the vector instructions for which this target has kernels. On a
/// target that has none, there is no such value.
#[cfg(target_arch = "x86_64")]
pub(crate) type VectorSupport = Avx2;
#[cfg(target_arch = "aarch64")]
pub(crate) type VectorSupport = Neon;
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
pub(crate) type VectorSupport = std::convert::Infallible;

impl Kernel {
    /// Building with `--cfg treegray_portable` turns the other sets off, to measure what they save.
    pub fn detect() -> Self {
        if cfg!(treegray_portable) { Self::Portable } else { Self::fastest() }
    }

    fn fastest() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = Avx2::detect() {
            return Self::Avx2(avx2);
        }
        #[cfg(target_arch = "aarch64")]
        if let Some(neon) = Neon::detect() {
            return Self::Neon(neon);
        }
        Self::Portable
    }

    /// `None` for the portable set.
    #[inline(always)]
    pub fn vector_support(self) -> Option<VectorSupport> {
        match self {
            Self::Portable => None,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => Some(avx2),
            #[cfg(target_arch = "aarch64")]
            Self::Neon(neon) => Some(neon),
        }
    }

    /// Compiles a portable kernel once for each set, and runs this set's copy. The closure and all
    /// that it calls must be `#[inline(always)]`, or they get no wider vectors.
    #[inline(always)]
    pub fn vectorise<T>(self, kernel: impl FnOnce(Self) -> T) -> T {
        match self {
            Self::Portable => portably(kernel),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => avx2.vectorise(kernel),
            #[cfg(target_arch = "aarch64")]
            Self::Neon(neon) => neon.vectorise(kernel),
        }
    }

    /// Each index's entry of `table`, or 0 past its end, if this set has a shuffle for that.
    #[inline(always)]
    #[cfg_attr(not(any(target_arch = "x86_64", target_arch = "aarch64")), allow(unused_variables))]
    pub fn look_up(self, table: &[u8; 16], indices: Lanes) -> Option<Lanes> {
        match self {
            Self::Portable => None,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => Some(avx2.look_up(table, indices)),
            #[cfg(target_arch = "aarch64")]
            Self::Neon(neon) => Some(neon.look_up(table, indices)),
        }
    }

    /// Each lane as 32 bits.
    #[inline(always)]
    pub fn widen(self, lanes: Lanes) -> [u32; LANES] {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => avx2.widen(lanes),
            _ => lanes.0.map(u32::from),
        }
    }

    /// The portable set, and the fastest that this processor can run.
    #[cfg(test)]
    pub fn both() -> [Self; 2] {
        #[cfg(target_arch = "x86_64")]
        assert_eq!(matches!(Self::fastest(), Self::Avx2(_)), is_x86_feature_detected!("avx2"));
        #[cfg(target_arch = "aarch64")]
        assert!(matches!(Self::fastest(), Self::Neon(_)));
        [Self::Portable, Self::fastest()]
    }
}

/// Out of line, so that the portable copy of a kernel does not swell its caller.
#[inline(never)]
fn portably<T>(kernel: impl FnOnce(Kernel) -> T) -> T {
    kernel(Kernel::Portable)
}
