//! What the rule needs to know of each class at each size. None of it takes big integers.

use super::bounds::Bounds;
use super::class::{Class, classes};
use crate::error::Result;
use crate::memory;

pub(super) const LEFT: usize = 0;
pub(super) const RIGHT: usize = 1;

/// A stretch of the tree that holds a forest of one class and size. Its *list* is all those
/// forests, in order.
#[derive(Clone, Copy, Debug)]
pub(super) struct Part {
    pub class: u32,
    pub size: u32,
    /// The position and depth of the first root.
    pub position: u32,
    pub depth: u32,
}

/// The stretch of a part's list in which the left side has k vertices.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Split {
    pub k: u32,
    /// Whether the first pass of the left and of the right part is a forward one.
    pub forward: [bool; 2],
}

/// What is known of the list of one class and size.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cell {
    /// The number of forests, modulo 2^64. Its parity is right at any size.
    pub count: u64,
    /// Whether there are 2^64 forests or more.
    pub huge: bool,
    /// The first and the last split.
    pub ends: [Split; 2],
    /// A list's first forest is the first of the size below with one more leaf, and so is its last.
    /// These are the two leaves' positions and depths, counted from the first root's.
    pub leaves: [(u16, u16); 2],
}

impl Cell {
    /// Whether the list has only one forest, so that the part never changes.
    #[inline]
    pub fn is_single(&self) -> bool {
        self.count == 1 && !self.huge
    }
}

#[derive(Debug)]
pub(super) struct Table {
    classes: Vec<Class>,
    /// Where each class's cells start. They run from size 0 to the class's `reach`.
    starts: Vec<usize>,
    cells: Vec<Cell>,
    /// The tree without its root.
    pub whole: Part,
}

impl Table {
    /// A table in which every cell is still that of an empty part.
    pub fn blank(vertices: u32, bounds: Bounds) -> Result<Self> {
        let classes = classes(vertices, bounds)?;
        let (mut starts, mut len) = (memory::with_capacity(classes.len())?, 0);
        for class in &classes {
            starts.push(len);
            len += class.reach as usize + 1;
        }
        let cells = memory::filled(Cell { count: 1, ..Cell::default() }, len)?;
        let whole =
            Part { class: classes.len() as u32 - 1, size: vertices - 1, position: 1, depth: 1 };
        Ok(Self { classes, starts, cells, whole })
    }

    pub fn set(&mut self, part: Part, cell: Cell) {
        let index = self.index(part);
        self.cells[index] = cell;
    }

    /// The part of this class and size at position and depth 0, if it can occur.
    pub fn part(&self, class: u32, size: u32) -> Option<Part> {
        let part = Part { class, size, position: 0, depth: 0 };
        (size <= self.class(part).reach).then_some(part)
    }

    /// The number of cells.
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    #[inline]
    pub fn index(&self, part: Part) -> usize {
        debug_assert!(part.size <= self.class(part).reach);
        self.starts[part.class as usize] + part.size as usize
    }

    #[inline]
    pub fn cell(&self, part: Part) -> &Cell {
        &self.cells[self.index(part)]
    }

    #[inline]
    pub fn class(&self, part: Part) -> &Class {
        &self.classes[part.class as usize]
    }

    #[inline]
    pub fn capacity(&self, class: u32) -> u32 {
        self.classes[class as usize].capacity
    }

    /// The position and depth of the leaf that a part's first or `last` forest has, and that the
    /// same forest of the size below lacks.
    #[inline]
    pub fn new_leaf(&self, part: Part, last: bool) -> (u32, u32) {
        let (position, depth) = self.cell(part).leaves[usize::from(last)];
        (part.position + u32::from(position), part.depth + u32::from(depth))
    }
}
