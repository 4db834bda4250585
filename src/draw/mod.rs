//! Turning a layout into a picture. [`scene`] resolves it into plain shapes, which each format
//! only has to write.

mod png;
mod scene;

pub use png::draw_png;
