//! Memory for a host that has no allocator of its own, as JavaScript has none in WebAssembly.

use std::alloc::{self, Layout};
use std::ffi::c_void;
use std::ptr;

/// A buffer's alignment. So many bytes before it hold its size, which freeing needs.
const ALIGN: usize = 64;

fn layout(size: usize) -> Option<Layout> {
    Layout::from_size_align(size.checked_add(ALIGN)?, ALIGN).ok()
}

/// Allocates `size` bytes of zeros, aligned to 64, or returns NULL if memory runs out. It is for
/// hosts that cannot otherwise get memory that the library can address, as in WebAssembly.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_alloc(size: usize) -> *mut c_void {
    // SAFETY: the layout is not empty.
    let start =
        layout(size).map_or(ptr::null_mut(), |layout| unsafe { alloc::alloc_zeroed(layout) });
    if start.is_null() {
        return ptr::null_mut();
    }
    // SAFETY: the allocation is aligned, and has `ALIGN` bytes before the buffer.
    unsafe {
        start.cast::<usize>().write(size);
        start.add(ALIGN).cast()
    }
}

/// Frees a buffer from treegray_alloc. Does nothing with NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_dealloc(buffer: *mut c_void) {
    if buffer.is_null() {
        return;
    }
    // SAFETY: `treegray_alloc` made this buffer, with its size before it and with this layout.
    unsafe {
        let start = buffer.cast::<u8>().sub(ALIGN);
        if let Some(layout) = layout(start.cast::<usize>().read()) {
            alloc::dealloc(start, layout);
        }
    }
}
