//! Standard input and output, with every failure reported.
//!
//! On Unix, Rust's own handles hide a bad descriptor: reading gives no input, and writing succeeds.

use std::io::{self, Read, Write};

pub fn input() -> io::Result<impl Read> {
    strict(io::stdin())
}

pub fn output() -> io::Result<impl Write> {
    strict(io::stdout())
}

#[cfg(unix)]
fn strict(stream: impl std::os::fd::AsFd) -> io::Result<std::fs::File> {
    Ok(stream.as_fd().try_clone_to_owned()?.into())
}

#[cfg(not(unix))]
fn strict<S>(stream: S) -> io::Result<S> {
    Ok(stream)
}

/// Before `main`, Rust opens `/dev/null` in place of a closed stream. This runs earlier, and opens
/// standard input only for writing or standard output only for reading, so that using the stream
/// fails.
#[cfg(target_os = "linux")]
#[allow(unsafe_code, reason = "only the C runtime can run code that early")]
#[unsafe(link_section = ".init_array")]
#[used]
static PLUG_CLOSED_STREAMS: extern "C" fn() = {
    extern "C" fn plug() {
        for (descriptor, mode) in [(0, libc::O_WRONLY), (1, libc::O_RDONLY)] {
            // SAFETY: the path ends in NUL. `open` takes the lowest free descriptor, which is this.
            unsafe {
                if libc::fcntl(descriptor, libc::F_GETFD) < 0 {
                    libc::open(c"/dev/null".as_ptr(), mode);
                }
            }
        }
    }
    plug
};
