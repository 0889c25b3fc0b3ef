fn main() {
    // For `memory.x`.
    println!("cargo::rustc-link-search={}/../../examples/firmware", env!("CARGO_MANIFEST_DIR"));
    println!("cargo::rerun-if-changed=../../examples/firmware/memory.x");
}
