//! Where a tree's vertices go.

const SPACING: (f64, f64) = (20.0, 22.0);

pub struct Sketch {
    /// Each vertex's place, and its parent.
    pub vertices: Vec<(f64, f64, usize)>,
    /// The first vertex that is drawn.
    pub root: usize,
    pub width: f64,
    pub height: f64,
}

impl Sketch {
    /// The leaves are evenly spaced, and each parent is over its children.
    pub fn new(depths: &[u32]) -> Self {
        let parent =
            |v: usize| depths[..v].iter().rposition(|&depth| depth < depths[v]).unwrap_or(0);
        let mut vertices: Vec<_> =
            (0..depths.len()).map(|v| (0.0, f64::from(depths[v]) * SPACING.1, parent(v))).collect();
        // Going backwards places children before parents, from the right.
        let mut width = -SPACING.0;
        for v in (0..depths.len()).rev() {
            let mut children =
                vertices[v + 1..].iter().filter(|child| child.2 == v).map(|child| child.0);
            vertices[v].0 = if let Some(first) = children.next() {
                (first + children.next_back().unwrap_or(first)) / 2.0
            } else {
                width += SPACING.0;
                -width
            };
        }
        let height = vertices.iter().map(|vertex| vertex.1).fold(0.0, f64::max);
        Self { vertices, root: 0, width, height }
    }

    /// The tree as a binary one. Each node has a column to itself, after all of its left subtree
    /// and before all of its right, so that an only child shows its side.
    pub fn binary(depths: &[u32]) -> Self {
        let step = 0.7 * SPACING.0;
        let width = step * depths.len().saturating_sub(2) as f64;
        let mut vertices = vec![(0.0, -SPACING.1, 0)];
        for (v, &depth) in depths.iter().enumerate().skip(1) {
            // The vertex before is its parent, unless it has an older sibling.
            let parent = depths[..v].iter().rposition(|&other| other <= depth).unwrap_or(0);
            let below = depths[v + 1..].iter().take_while(|&&other| other > depth).count();
            let column = v - depth as usize + below;
            vertices.push((step * column as f64 - width, vertices[parent].1 + SPACING.1, parent));
        }
        let height = vertices.iter().map(|vertex| vertex.1).fold(0.0, f64::max);
        Self { vertices, root: 1, width, height }
    }
}
