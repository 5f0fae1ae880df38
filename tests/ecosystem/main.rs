//! The extensions of Sphinx that a project lists, and the names that a settings file defines.

mod browser;
mod defined;
mod design;
#[allow(dead_code)]
#[path = "../site/browser/driver.rs"]
mod driver;
mod manual;
#[allow(dead_code)]
#[path = "../site/preview.rs"]
mod preview;
mod program;
#[allow(dead_code)]
#[path = "../cli/sandbox.rs"]
mod sandbox;
mod small;
mod tabs;
mod wrong;
