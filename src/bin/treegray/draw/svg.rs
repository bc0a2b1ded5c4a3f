//! Shapes, as SVG.

use super::sketch::Sketch;

const MARGIN: f64 = 24.0;
const PADDING: f64 = 11.0;

/// The two marks differ in shape as well as colour.
#[derive(Clone, Copy)]
pub enum Mark {
    Filled,
    Ringed,
}

pub fn text_width(text: &str) -> f64 {
    7.5 * text.len() as f64
}

/// A picture that grows to fit what is drawn on it.
pub struct Picture {
    title: String,
    shapes: Vec<String>,
    right: f64,
    bottom: f64,
}

impl Picture {
    pub fn new(title: String) -> Self {
        Self { title, shapes: Vec::new(), right: 0.0, bottom: 0.0 }
    }

    /// Draws a tree centred on `x`, with its root at `top`.
    pub fn tree(&mut self, sketch: &Sketch, x: f64, top: f64, marks: &[(Option<u32>, Mark)]) {
        let place =
            |v: usize| (x + sketch.width / 2.0 + sketch.vertices[v].0, top + sketch.vertices[v].1);
        for (v, vertex) in sketch.vertices.iter().enumerate().skip(sketch.root + 1) {
            self.line(place(vertex.2), place(v));
        }
        for v in sketch.root..sketch.vertices.len() {
            self.circle(place(v), r##"r="3.5" fill="#333""##);
        }
        for &(v, mark) in marks {
            v.iter().for_each(|&v| self.mark(place(v as usize), mark));
        }
    }

    /// Draws a box round a tree, and returns its top and bottom.
    pub fn frame(&mut self, sketch: &Sketch, x: f64, top: f64) -> (f64, f64) {
        let (width, height) = (sketch.width + 2.0 * PADDING, sketch.height + 2.0 * PADDING);
        let (x, y) = (x - width / 2.0, top - PADDING);
        let style = r##"rx="6" fill="none" stroke="#aaa""##;
        self.add(
            (x + width, y + height),
            format!(
                r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" {style}/>"#
            ),
        );
        (y, y + height)
    }

    /// Joins a tree's box to its child's, turning only just above the child to miss other boxes.
    pub fn descent(&mut self, from: (f64, f64), to: (f64, f64)) {
        let turn = to.1 - 18.0;
        let path = format!("M{:.1} {:.1}V{turn:.1}H{:.1}V{:.1}", from.0, from.1, to.0, to.1);
        self.add(to, format!(r##"<path d="{path}" fill="none" stroke="#aaa"/>"##));
    }

    pub fn caption(&mut self, x: f64, y: f64, text: &str) {
        self.add(
            (x + text_width(text) / 2.0, y),
            format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="middle">{text}</text>"#),
        );
    }

    pub fn legend(&mut self, y: f64, entries: &[(Mark, &str)]) {
        let mut x = MARGIN;
        for &(mark, text) in entries {
            self.mark((x, y), mark);
            let end = x + text_width(text);
            self.add(
                (end, y),
                format!(r#"<text x="{:.1}" y="{:.1}">{text}</text>"#, x + 14.0, y + 4.0),
            );
            x = end + MARGIN;
        }
    }

    pub fn finish(self) -> String {
        let (width, height) =
            ((self.right + 2.0 * MARGIN).ceil(), (self.bottom + 2.0 * MARGIN).ceil());
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">
<title>{}</title>
<rect width="100%" height="100%" fill="#fff"/>
<g transform="translate({} {MARGIN})" font-family="sans-serif" font-size="12" fill="#555">
{}
</g>
</svg>
"##,
            self.title,
            MARGIN / 2.0,
            self.shapes.join("\n"),
        )
    }

    fn mark(&mut self, at: (f64, f64), mark: Mark) {
        self.circle(
            at,
            match mark {
                Mark::Filled => r##"class="moved" r="5.5" fill="#e66100""##,
                Mark::Ringed => {
                    r##"class="next" r="8.5" fill="none" stroke="#0c7bdc" stroke-width="1.5""##
                }
            },
        );
    }

    fn circle(&mut self, (x, y): (f64, f64), style: &str) {
        self.add((x, y), format!(r#"<circle cx="{x:.1}" cy="{y:.1}" {style}/>"#));
    }

    fn line(&mut self, from: (f64, f64), to: (f64, f64)) {
        let path = format!("M{:.1} {:.1}L{:.1} {:.1}", from.0, from.1, to.0, to.1);
        self.add(to, format!(r##"<path d="{path}" stroke="#333" stroke-width="1.5"/>"##));
    }

    fn add(&mut self, corner: (f64, f64), shape: String) {
        (self.right, self.bottom) = (self.right.max(corner.0), self.bottom.max(corner.1));
        self.shapes.push(shape);
    }
}
