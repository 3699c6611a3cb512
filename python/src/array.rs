//! The memory of NumPy's arrays, which is read and written without the GIL.
//!
//! Holding a buffer keeps its memory in place. As with NumPy's own functions, another thread must not
//! write to an argument during a call.

#![allow(unsafe_code, reason = "a buffer is a raw pointer")]

use std::ops::Range;
use std::slice;

use pyo3::buffer::{ElementType, PyUntypedBuffer};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// Converts `values.len()` elements, which start at a pointer and lie a number of bytes apart.
type Convert = unsafe fn(*const u8, isize, &mut [f64]);

/// An array of any shape and strides, read in C order as `f64`.
pub struct Input {
    buffer: PyUntypedBuffer,
    convert: Convert,
    /// Whether it is a slice of `f64` as it stands.
    is_slice: bool,
    /// The length and the stride of each axis that is longer than 1, the last axis first.
    axes: Vec<(usize, isize)>,
}

macro_rules! from {
    ($type:ty) => {
        |first, stride, values| {
            for (i, value) in values.iter_mut().enumerate() {
                // SAFETY: the caller passes a run of elements of this type, within one array.
                *value = unsafe { first.offset(i as isize * stride).cast::<$type>().read_unaligned() } as f64;
            }
        }
    };
}

impl Input {
    pub fn new(array: &Bound<PyAny>) -> PyResult<Self> {
        let buffer = PyUntypedBuffer::get(array)?;
        let is_native = !matches!(buffer.format().to_bytes(), [b'<' | b'>' | b'!', ..]);
        let is_plain = is_native && buffer.suboffsets().is_none();
        let convert: Convert = match ElementType::from_format(buffer.format()) {
            ElementType::Float { bytes: 8 } if is_plain => from!(f64),
            ElementType::Float { bytes: 4 } if is_plain => from!(f32),
            ElementType::SignedInteger { bytes: 8 } if is_plain => from!(i64),
            ElementType::SignedInteger { bytes: 4 } if is_plain => from!(i32),
            _ => return Err(PyValueError::new_err("expected native floats or integers of 4 or 8 bytes")),
        };
        let axes = buffer.shape().iter().copied().zip(buffer.strides().iter().copied());
        let axes = axes.filter(|&(length, _)| length != 1).rev().collect();
        let is_slice = buffer.is_c_contiguous() && buffer.as_typed::<f64>().is_ok();
        Ok(Self { buffer, convert, is_slice, axes })
    }

    pub fn len(&self) -> usize {
        self.buffer.item_count()
    }

    /// The whole array, if it is contiguous `f64`.
    pub fn as_slice(&self) -> Option<&[f64]> {
        // SAFETY: the type, the alignment and the layout have been checked.
        let whole = || unsafe { slice::from_raw_parts(self.buffer.buf_ptr().cast(), self.len()) };
        if self.len() == 0 { Some(&[]) } else { self.is_slice.then(whole) }
    }

    /// Some of the elements: where they lie if possible, and else converted in `scratch`.
    pub fn read<'a>(&'a self, rows: Range<usize>, scratch: &'a mut Vec<f64>) -> &'a [f64] {
        if let Some(whole) = self.as_slice() {
            return &whole[rows];
        }
        assert!(rows.end <= self.len());
        scratch.resize(rows.len(), 0.0);
        let (length, stride) = self.axes.first().copied().unwrap_or((1, 0));
        let mut row = rows.start;
        while row < rows.end {
            let place =
                |(rest, bytes), &(length, stride)| (rest / length, bytes + (rest % length) as isize * stride);
            let (_, bytes): (usize, isize) = self.axes.iter().fold((row, 0), place);
            let run = &mut scratch[row - rows.start..][..(length - row % length).min(rows.end - row)];
            // SAFETY: `row` is in the array, and the run ends with the last axis at the latest.
            unsafe { (self.convert)(self.buffer.buf_ptr().cast::<u8>().offset(bytes), stride, run) };
            row += run.len();
        }
        scratch
    }
}

/// A new array of `f64`, which nothing else can see until the call ends.
pub struct Output {
    buffer: PyUntypedBuffer,
    /// The numbers in a row.
    width: usize,
}

impl Output {
    /// Makes the array, which is flat, and returns it too.
    pub fn new(py: Python<'_>, rows: usize, width: usize) -> PyResult<(Self, Bound<'_, PyAny>)> {
        let length = rows as u128 * width as u128;
        let array = py.import("numpy")?.call_method1("empty", (length,))?;
        let buffer = PyUntypedBuffer::get(&array)?;
        buffer.as_typed::<f64>()?;
        assert!(buffer.item_count() as u128 == length && buffer.is_c_contiguous() && !buffer.readonly());
        Ok((Self { buffer, width }, array))
    }

    /// # Safety
    /// No other slice of these rows may exist while this one does.
    #[allow(clippy::mut_from_ref, reason = "each thread takes its own rows")]
    pub unsafe fn rows(&self, rows: Range<usize>) -> &mut [f64] {
        assert!(rows.start <= rows.end && rows.end * self.width <= self.buffer.item_count());
        // SAFETY: the rows are in the array, and the caller has them alone.
        unsafe {
            let first = self.buffer.buf_ptr().cast::<f64>().add(rows.start * self.width);
            slice::from_raw_parts_mut(first, rows.len() * self.width)
        }
    }
}
