//! From temperatures to a file.

/// The red, green and blue of gas at this temperature: from dark red through orange to white.
pub fn glow(temperature: f64) -> [u8; 3] {
    let heat = temperature / 0.42;
    [(2.4, 2.0), (0.85, 2.8), (0.25, 4.5)]
        .map(|(gain, power)| (255.0 * (1.0 - (-gain * heat.powf(power)).exp())) as u8)
}

/// A BMP file of these rows of pixels, the lowest first.
pub fn bitmap(rows: &[Vec<[u8; 3]>]) -> Vec<u8> {
    const HEADER: usize = 54;
    let (width, height) = (rows[0].len(), rows.len());
    // The file's size, nothing, where the pixels start; the rest's size, the shape, one plane of 32 bits.
    let fields = [HEADER + 4 * width * height, 0, HEADER, 40, width, height, 1 + (32 << 16)];
    let mut file = b"BM".to_vec();
    file.extend(fields.iter().flat_map(|&field| (field as u32).to_le_bytes()));
    file.resize(HEADER, 0);
    file.extend(rows.iter().flatten().flat_map(|&[red, green, blue]| [blue, green, red, u8::MAX]));
    file
}
