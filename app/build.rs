//! On Linux with glibc, links GCC's unwinder into the binary.
//!
//! Loading it as `libgcc_s.so` is a good part of the time that a short command takes. A plugin
//! that needs that library still loads it, and no panic or exception may pass between the two.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let target_has = |key, value| std::env::var(key).is_ok_and(|own| own == value);
    if target_has("CARGO_CFG_TARGET_OS", "linux") && target_has("CARGO_CFG_TARGET_ENV", "gnu") {
        // It comes before the standard library on the linker's line, so nothing has asked for it yet.
        println!("cargo::rustc-link-lib=static:+whole-archive,-bundle=gcc_eh");
    }
}
