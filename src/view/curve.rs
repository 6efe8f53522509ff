//! A line through points, straight or in Bézier's curves.

pub(crate) type Point = (f64, f64);

#[derive(Clone)]
pub struct Curve {
    pub(crate) start: Point,
    pub(crate) segments: Vec<Segment>,
}

#[derive(Clone, Copy)]
pub(crate) enum Segment {
    Line(Point),
    /// Two control points, then the end.
    Cubic([Point; 3]),
}

impl Curve {
    pub(crate) fn through(points: &[Point]) -> Self {
        Self { start: points[0], segments: points[1..].iter().copied().map(Segment::Line).collect() }
    }

    /// As the data of an SVG path, in whole pixels.
    pub fn path(&self) -> String {
        let point = |(x, y): Point| format!("{} {}", x.round() as i64, y.round() as i64);
        let segment = |segment: &Segment| match *segment {
            Segment::Line(to) => format!("L{}", point(to)),
            Segment::Cubic(points) => format!("C{}", points.map(point).join(" ")),
        };
        format!("M{}{}", point(self.start), self.segments.iter().map(segment).collect::<String>())
    }
}
