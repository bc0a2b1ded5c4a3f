//! The table of jobs as a bar chart, on a logarithmic scale round the baseline.

const ROW: f64 = 22.0;
const TOP: f64 = 52.0;

/// A job, a baseline, and the ratio of their times. An empty job is the same as in the bar above.
pub type Bar = (&'static str, &'static str, f64);

/// Each group has a heading, and its bars.
pub fn draw(groups: &[(&str, Vec<Bar>)]) -> String {
    let x = |ratio: f64| 640.0 + 52.0 * ratio.log2();
    // A heading is a row with no ratio.
    let rows: Vec<_> = groups
        .iter()
        .flat_map(|(heading, jobs)| {
            [(*heading, None)]
                .into_iter()
                .chain(jobs.iter().map(|job| (job.0, Some((job.1, job.2)))))
        })
        .collect();
    let bottom = TOP + ROW * rows.len() as f64;
    let text = |x: f64, y: f64, anchor: &str, text: &str| {
        format!(r#"<text x="{x:.0}" y="{y:.0}" text-anchor="{anchor}">{text}</text>"#)
    };
    let mut shapes = vec![text(
        x(1.0),
        20.0,
        "middle",
        "time, as a multiple of the baseline's (left is faster)",
    )];
    for ratio in [0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0] {
        let colour = if ratio == 1.0 { "#333" } else { "#ddd" };
        shapes.push(format!(
            r#"<path d="M{:.0} {}V{bottom}" stroke="{colour}"/>"#,
            x(ratio),
            TOP - 4.0
        ));
        shapes.push(text(x(ratio), TOP - 10.0, "middle", &format!("{ratio}×")));
    }
    for (i, &(name, ratio)) in rows.iter().enumerate() {
        let y = TOP + ROW * i as f64;
        let Some((baseline, ratio)) = ratio else {
            shapes.push(format!(
                r#"<g font-weight="bold">{}</g>"#,
                text(12.0, y + 15.0, "start", name)
            ));
            continue;
        };
        let end = x(ratio);
        let (gap, anchor) = if ratio <= 1.0 { (-5.0, "end") } else { (5.0, "start") };
        let colour = match ratio {
            ..0.85 => "#0c7bdc",
            0.85..=1.15 => "#999", // within the noise
            _ => "#e66100",
        };
        let (left, width) = (end.min(x(1.0)), (end - x(1.0)).abs().max(1.0));
        shapes.push(format!(
            r#"<rect x="{left:.0}" y="{:.0}" width="{width:.0}" height="14" fill="{colour}"/>"#,
            y + 4.0
        ));
        shapes.push(text(24.0, y + 15.0, "start", &name.replace('`', "").replace(" |", ":")));
        shapes.push(text(870.0, y + 15.0, "start", &format!("against {baseline}")));
        shapes.push(text(end + gap, y + 15.0, anchor, &crate::figure(ratio)));
    }
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="1180" height="{height}" viewBox="0 0 1180 {height}">
<title>The time of each job, as a multiple of its baseline's</title>
<rect width="100%" height="100%" fill="#fff"/>
<g font-family="sans-serif" font-size="12" fill="#333">
{}
</g>
</svg>
"##,
        shapes.join("\n"),
        height = bottom + 12.0,
    )
}
