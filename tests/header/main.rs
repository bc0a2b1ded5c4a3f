//! The committed header is what cbindgen makes of the source.

mod topics;

use std::path::Path;
use std::{env, fs};

#[test]
fn committed_header_is_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    config.after_includes = Some(format!(
        "\n#define TREEGRAY_VERSION_MAJOR {}\n#define TREEGRAY_VERSION_MINOR {}\n\
         #define TREEGRAY_VERSION_PATCH {}\n#define TREEGRAY_VERSION_STRING \"{}\"",
        env!("CARGO_PKG_VERSION_MAJOR"),
        env!("CARGO_PKG_VERSION_MINOR"),
        env!("CARGO_PKG_VERSION_PATCH"),
        env!("CARGO_PKG_VERSION"),
    ));
    let builder = cbindgen::Builder::new().with_config(config).with_src(root.join("src/lib.rs"));
    let mut fresh = Vec::new();
    builder.generate().unwrap().write(&mut fresh);

    let text = topics::arrange(str::from_utf8(&fresh).unwrap(), &root.join("src/ffi"));
    let stray =
        text.lines().find(|line| line.starts_with("#define ") && !line.contains(" TREEGRAY_"));
    assert_eq!(stray, None, "give it a prefix in cbindgen.toml, or mark it cbindgen:ignore");

    assert!(
        text.find("treegray_next_move(").unwrap() < text.find("#define TREEGRAY_ERROR").unwrap()
    );

    let path = root.join("include/treegray.h");
    if env::var_os("UPDATE_HEADER").is_some() {
        fs::write(&path, &text).unwrap();
    }
    assert!(
        fs::read_to_string(path).unwrap() == text,
        "stale: run UPDATE_HEADER=1 cargo test --test header"
    );
}
