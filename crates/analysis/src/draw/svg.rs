//! A backend for plotters that writes compact SVG.
//!
//! The stock backend spends an element with all its attributes on each marker and dash. This one
//! joins consecutive shapes of one paint into a single path with relative coordinates, which makes
//! a scatter plot a fraction of the size, as SVG and as PDF.

use std::convert::Infallible;

use plotters_backend::text_anchor::{HPos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
    FontTransform,
};

use super::font;

/// plotters rounds to whole units, so curves wobble unless a unit is far smaller than a point.
pub(super) const UNITS_PER_POINT: f64 = 10.0;

type Drawn = Result<(), DrawingErrorKind<Infallible>>;

/// An SVG document in the making.
pub(super) struct Svg {
    size: (u32, u32),
    text: String,
    /// The attributes of the path whose `d` is still open at the end of `text`.
    open_paint: Option<String>,
}

impl Svg {
    pub(super) fn new(size: (u32, u32)) -> Self {
        let (width, height) = size;
        let [points_wide, points_high] = [width, height].map(|s| f64::from(s) / UNITS_PER_POINT);
        // A viewer without our font takes a fallback that is no wider.
        let text = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{points_wide}pt\" \
             height=\"{points_high}pt\" viewBox=\"0 0 {width} {height}\" \
             font-family=\"{}, Helvetica, Arial, sans-serif\" stroke-linejoin=\"round\">\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n",
            font::FAMILY
        );
        Self { size, text, open_paint: None }
    }

    pub(super) fn finish(mut self) -> String {
        self.close_path();
        self.text + "</svg>\n"
    }

    fn close_path(&mut self) {
        if self.open_paint.take().is_some() {
            self.text += "\"/>\n";
        }
    }

    fn shape(&mut self, outline: &str, style: &impl BackendStyle, filled: bool) -> Drawn {
        if style.color().alpha == 0.0 {
            return Ok(());
        }
        let colour = hex(style.color());
        let paint = if filled {
            format!("fill=\"{colour}\"")
        } else {
            format!("fill=\"none\" stroke=\"{colour}\" stroke-width=\"{}\"", style.stroke_width())
        };
        if self.open_paint.as_ref() != Some(&paint) {
            self.close_path();
            self.text += &format!("<path {paint} d=\"");
            self.open_paint = Some(paint);
        }
        self.text += outline;
        Ok(())
    }
}

fn hex(colour: BackendColor) -> String {
    let (red, green, blue) = colour.rgb;
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// Path data through `corners`, closed if they end where they start.
fn outline(corners: impl IntoIterator<Item = BackendCoord>) -> String {
    let mut corners: Vec<_> = corners.into_iter().collect();
    corners.dedup();
    let closed = corners.len() > 2 && corners.first() == corners.last();
    corners.truncate(corners.len() - usize::from(closed));
    let [(x, y), _, ..] = corners[..] else { return String::new() };
    let step = |[from, to]: &[BackendCoord; 2]| format!("{} {}", to.0 - from.0, to.1 - from.1);
    let steps: Vec<_> = corners.array_windows().map(step).collect();
    format!("M{x} {y}l{}{}", steps.join(" ").replace(" -", "-"), if closed { "z" } else { "" })
}

/// `text` as XML character data. XML has no way to write most control characters.
fn escape(text: &str) -> String {
    let forbidden = |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}');
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace(forbidden, " ")
}

impl DrawingBackend for &mut Svg {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, colour: BackendColor) -> Drawn {
        self.draw_rect((x, y), (x + 1, y + 1), &colour, true)
    }

    fn draw_line<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
    ) -> Drawn {
        self.draw_path([from, to], style)
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        (left, top): BackendCoord,
        (right, bottom): BackendCoord,
        style: &S,
        filled: bool,
    ) -> Drawn {
        let corners = [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)];
        self.shape(&outline(corners), style, filled)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        self.shape(&outline(path), style, false)
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &S,
    ) -> Drawn {
        self.shape(&outline(corners), style, true)
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        (x, y): BackendCoord,
        radius: u32,
        style: &S,
        filled: bool,
    ) -> Drawn {
        // An arc's radii grow until it reaches its end, so these are two half circles.
        let (left, across) = (x - radius as i32, 2 * radius);
        let outline = format!("M{left} {y}a1 1 0 0 1 {across} 0 1 1 0 0 1-{across} 0");
        self.shape(&outline, style, filled)
    }

    fn draw_text<S: BackendTextStyle>(
        &mut self,
        text: &str,
        style: &S,
        (x, y): BackendCoord,
    ) -> Drawn {
        if text.is_empty() {
            return Ok(());
        }
        let size = style.size();
        let anchor = match style.anchor().h_pos {
            HPos::Left => "start",
            HPos::Center => "middle",
            HPos::Right => "end",
        };
        // The baseline's depth below the anchor, in ems: capitals and digits are 0.73 high.
        let drop = match style.anchor().v_pos {
            VPos::Top => 0.73,
            VPos::Center => 0.36,
            VPos::Bottom => 0.0,
        };
        let turn = match style.transform() {
            FontTransform::None => String::new(),
            FontTransform::Rotate90 => format!(" transform=\"rotate(90 {x} {y})\""),
            FontTransform::Rotate180 => format!(" transform=\"rotate(180 {x} {y})\""),
            FontTransform::Rotate270 => format!(" transform=\"rotate(270 {x} {y})\""),
        };
        let baseline = y + (drop * size).round() as i32;
        self.close_path();
        self.text += &format!(
            "<text x=\"{x}\" y=\"{baseline}\" font-size=\"{size}\" text-anchor=\"{anchor}\"{turn}>{}</text>\n",
            escape(text)
        );
        Ok(())
    }
}
