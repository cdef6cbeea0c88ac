//! The shapes and colours of the diagram.
//!
//! It paints its own background, so it reads on any page. The light colours are attributes, which
//! work where styles are blocked, and a style sheet swaps them when the reader prefers dark.

type Point = (f32, f32);

#[derive(Clone, Copy)]
pub(super) enum Color {
    Background,
    Text,
    Faint,
    Grid,
    Remove,
    Install,
    Short,
}

/// Light and dark, in the order of [`Color`].
const PALETTE: [(&str, &str); 7] = [
    ("#ffffff", "#14181f"),
    ("#1c2430", "#e8ecf2"),
    ("#626c7a", "#9aa5b4"),
    ("#dde2e8", "#2e3642"),
    ("#8a3fb0", "#d9a6f5"),
    ("#0b5cad", "#7dbcff"),
    ("#a85200", "#ffb259"),
];

impl std::fmt::Display for Color {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(PALETTE[*self as usize].0)
    }
}

/// Each has a shape of its own, so that colour is never the only difference.
#[derive(Clone, Copy)]
pub(super) enum Mark {
    Remove,
    Install,
    Lacking,
    LeftAlone,
}

#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    End,
}

#[derive(Clone, Copy)]
pub(super) enum Heading {
    Onward,
    Back,
}

pub(super) struct Bar {
    pub left: f32,
    pub height: f32,
}

#[derive(Default)]
pub(super) struct Canvas(Vec<String>);

impl Canvas {
    fn write(&mut self, (x, y): Point, color: Color, attributes: &str, text: &str) {
        self.0.push(format!(
            r#"<text x="{x:.1}" y="{y:.1}" fill="{color}"{attributes}>{text}</text>"#
        ));
    }

    pub fn text(&mut self, point: Point, anchor: Anchor, color: Color, text: &str) {
        let attributes = match anchor {
            Anchor::Start => "",
            Anchor::End => r#" text-anchor="end""#,
        };
        self.write(point, color, attributes, text);
    }

    pub fn heading(&mut self, point: Point, text: &str) {
        self.write(
            point,
            Color::Text,
            r#" font-size="19" font-weight="bold""#,
            text,
        );
    }

    pub fn slanted(&mut self, point: Point, text: &str) {
        let turn = format!(
            r#" font-size="11" transform="rotate(-60 {:.1} {:.1})""#,
            point.0, point.1
        );
        self.write(point, Color::Text, &turn, text);
    }

    /// Bold text with a halo, to stand over lines and shading.
    pub fn callout(&mut self, point: Point, anchor: Anchor, text: &str) {
        let background = Color::Background;
        let halo = r#"stroke-width="5" stroke-linejoin="round" paint-order="stroke""#;
        self.0.push(format!(
            r#"<g font-weight="bold" stroke="{background}" {halo}>"#
        ));
        self.text(point, anchor, Color::Short, text);
        self.0.push("</g>".into());
    }

    pub fn line(&mut self, (x1, y1): Point, (x2, y2): Point, color: Color, width: f32) {
        self.0.push(format!(
            r#"<path d="M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}" stroke="{color}" stroke-width="{width}"/>"#
        ));
    }

    /// A drive, dashed if it goes back, with an arrowhead where there is room.
    pub fn leg(&mut self, from: Point, to: Point, heading: Heading) {
        let (color, dashes) = match heading {
            Heading::Onward => (Color::Text, "none"),
            Heading::Back => (Color::Short, "5 3"),
        };
        self.0.push(format!(r#"<g stroke-dasharray="{dashes}">"#));
        self.line(from, to, color, 2.0);
        self.0.push("</g>".into());
        if (to.0 - from.0).abs() > 24.0 {
            let x = from.0.midpoint(to.0);
            let y = from.1.midpoint(to.1);
            let angle = (to.1 - from.1).atan2(to.0 - from.0).to_degrees();
            self.0.push(format!(r#"<path d="M6 0L-4-5V5z" fill="{color}" transform="translate({x:.1} {y:.1})rotate({angle:.0})"/>"#));
        }
    }

    pub fn mark(&mut self, (x, y): Point, mark: Mark, sign: char) {
        let (outline, fill, stroke, letter) = match mark {
            Mark::Remove => (
                "m0-15l12 22h-24z",
                Color::Background,
                Color::Remove,
                Color::Remove,
            ),
            Mark::Install => (
                "m-8-8h16v16h-16z",
                Color::Install,
                Color::Install,
                Color::Background,
            ),
            Mark::Lacking => (
                "m0-11l11 11-11 11-11-11z",
                Color::Background,
                Color::Short,
                Color::Short,
            ),
            Mark::LeftAlone => (
                "m-8 0a8 8 0 1 0 16 0a8 8 0 1 0-16 0",
                Color::Background,
                Color::Grid,
                Color::Faint,
            ),
        };
        self.0.push(format!(
            r#"<path d="M{x:.1} {y:.1}{outline}" fill="{fill}" stroke="{stroke}" stroke-width="1.5"/>"#
        ));
        self.write(
            (x, y + 4.0),
            letter,
            r#" font-size="11" font-weight="bold" text-anchor="middle""#,
            &sign.to_string(),
        );
    }

    pub fn shade(&mut self, (x, y): Point, width: f32, height: f32) {
        self.0.push(format!(
            r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" fill="url(#hatch)"/>"#
        ));
    }

    /// Bars of one width that stand on `floor`.
    pub fn bars(&mut self, bars: &[Bar], width: f32, floor: f32, color: Color) {
        let width = width + 0.1;
        let outline: String = bars
            .iter()
            .map(|Bar { left, height }| {
                format!("M{left:.1} {floor:.1}v-{height:.1}h{width:.1}v{height:.1}z")
            })
            .collect();
        self.0
            .push(format!(r#"<path d="{outline}" fill="{color}"/>"#));
    }

    pub fn finish(self, width: f32, height: f32, title: &str, description: &str) -> String {
        let swap = |(light, dark)| {
            format!("[fill='{light}']{{fill:{dark}}}[stroke='{light}']{{stroke:{dark}}}")
        };
        let dark = PALETTE.map(swap).concat();
        let shapes = self.0.join("\n");
        let background = Color::Background;
        let short = Color::Short;
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="0 0 {width:.0} {height:.0}" role="img" font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" font-size="13">
<title>{title}</title>
<desc>{description}</desc>
<style>@media (prefers-color-scheme: dark) {{{dark}}}</style>
<pattern id="hatch" width="8" height="8" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><path d="M0 0h8v8h-8z" fill="{short}" opacity=".08"/><path d="M0 0h1v8h-1z" fill="{short}" opacity=".3"/></pattern>
<rect width="{width:.0}" height="{height:.0}" rx="8" fill="{background}"/>
{shapes}
</svg>
"#
        )
    }
}
