//! The bar chart of the headline ratios.

/// Both names are this program's own, and hold no markup.
pub struct Bar {
    pub workload: &'static str,
    pub peer: &'static str,
    pub ratio: f64,
}

// One palette of middle tones: an image cannot know the colour of the page behind it.
const INK: &str = "#768390";
const WIN: &str = "#3b82d9";
const LOSS: &str = "#c9772b";

const WIDTH: usize = 640;
const LEFT: f64 = 96.0;
const LONGEST: f64 = 370.0;
const TOP: usize = 32;
const ROW: usize = 22;

pub fn svg(bars: &[Bar]) -> String {
    let unit = LONGEST / bars.iter().map(|bar| bar.ratio).fold(1.0, f64::max);
    let (level, bottom) = (LEFT + unit, TOP + ROW * bars.len());
    let (height, title) =
        (bottom + 22, "Throughput of automata, as a multiple of the fastest peer");
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="{INK}">
<title>{title}</title>
<text x="{LEFT}" y="18" font-size="14" font-weight="600">{title}</text>
"#
    );
    for (index, Bar { workload, peer, ratio }) in bars.iter().enumerate() {
        let (top, length) = (TOP + ROW * index + 3, ratio * unit);
        let (name_x, label_x, baseline) = (LEFT - 8.0, level.max(LEFT + length) + 6.0, top + 12);
        let (colour, ratio) =
            (if *ratio >= 1.0 { WIN } else { LOSS }, crate::report::ratio(*ratio));
        svg += &format!(
            r#"<text x="{name_x}" y="{baseline}" text-anchor="end">{workload}</text>
<rect x="{LEFT}" y="{top}" width="{length:.1}" height="16" rx="2" fill="{colour}"/>
<text x="{label_x:.1}" y="{baseline}"><tspan font-weight="600" fill="{colour}">{ratio}</tspan> {peer}</text>
"#
        );
    }
    svg + &format!(
        r#"<path d="M{level:.1} {TOP}V{bottom}" stroke="{INK}" stroke-dasharray="3 2"/>
<text x="{level:.1}" y="{}" text-anchor="middle">1×</text>
</svg>
"#,
        bottom + 15,
    )
}
