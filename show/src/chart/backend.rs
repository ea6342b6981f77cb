//! Lets plotters draw into a scene, so that charts become SVG and PNG as maps do.

use std::convert::Infallible;

use plotters_backend::text_anchor::{HPos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
    FontTransform,
};

use crate::scene::{Anchor, Colour, Lettering, Scene};

/// The height of a capital letter at size 1.
const CAPITAL_HEIGHT: f64 = 0.73;

pub struct Backend<'a>(pub &'a mut Scene);

type Drawn<T = ()> = Result<T, DrawingErrorKind<Infallible>>;

impl DrawingBackend for Backend<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        self.0.size().into()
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
        (x, y): BackendCoord,
        (to_x, to_y): BackendCoord,
        style: &S,
        is_filled: bool,
    ) -> Drawn {
        let corners = [(x, y), (to_x, y), (to_x, to_y), (x, to_y), (x, y)];
        if is_filled { self.fill_polygon(corners, style) } else { self.draw_path(corners, style) }
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        let points = Vec::from_iter(path.into_iter().map(point));
        self.0.line(&points, opaque(style.color()), style.stroke_width().into());
        Ok(())
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &S,
    ) -> Drawn {
        self.0.polygon(&Vec::from_iter(corners.into_iter().map(point)), opaque(style.color()));
        Ok(())
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        let share_below = match style.anchor().v_pos {
            VPos::Top => 1.0,
            VPos::Center => 0.5,
            VPos::Bottom => -0.3,
        };
        let (lettering, mut at) = (lettering(style), point(at));
        at[usize::from(!lettering.is_upright)] += share_below * CAPITAL_HEIGHT * lettering.size;
        self.0.text(text, at, lettering);
        Ok(())
    }

    fn estimate_text_size<S: BackendTextStyle>(&self, text: &str, style: &S) -> Drawn<(u32, u32)> {
        Ok((lettering(style).width(text) as u32, style.size() as u32))
    }
}

fn lettering(style: &impl BackendTextStyle) -> Lettering {
    let anchor = match style.anchor().h_pos {
        HPos::Left => Anchor::Start,
        HPos::Center => Anchor::Middle,
        HPos::Right => Anchor::End,
    };
    let is_upright = matches!(style.transform(), FontTransform::Rotate270);
    Lettering { size: style.size(), colour: opaque(style.color()), anchor, is_upright }
}

fn point((x, y): BackendCoord) -> [f64; 2] {
    [x.into(), y.into()]
}

fn opaque(BackendColor { rgb, alpha }: BackendColor) -> Colour {
    Colour::WHITE.towards(Colour(rgb.into()), alpha)
}
