// SPDX-License-Identifier: GPL-2.0-only

//! Makers' PDFs and small inputs from the field, which `EDP_TEST_DATA` holds.

use super::*;

fn import(folder: &Path, file: &str, options: &str) -> CommandRun {
    let sheet = fs::read(folder.join("field/datasheets").join(file)).unwrap();
    let scratch = Scratch::new().with_edid("CMN14d4", "");
    scratch.import(sheet, options)
}

#[test]
fn the_pdfs_give_their_figures_their_pages_and_the_tables_entries() {
    let Some(shared) = optional("EDP_TEST_DATA") else {
        return;
    };
    let from_picture = "--t3-max 200 --t7-max 50 --t8-min none --t9-min none --t10-min 0 \
                        --t10-max 500 --t11-max 10 --t12-min 500";
    for (model, page, expected) in [
        ("N116BGE-EA2", Some(19), "200 50 - - - - 0 500 10 500"),
        ("LP140UD1-SPD3", Some(15), "200 50 200 - - - 0 500 10 500"),
        ("LP129QE1-SPA1", Some(12), "200 - 200 - - 200 - - 10 500"),
        ("B173QTN01.4", None, "200 50 - - - - 0 500 10 500"),
    ] {
        let options = format!("--json {}", page.map_or(from_picture, |_| ""));
        let json = import(&shared, &format!("{model}.pdf"), &options).json();
        assert_eq!(figures(&json), expected, "{model}");
        assert_eq!(json["sources"]["t12_min"]["page"].as_u64(), page);

        let vendor = json["vendor"].as_str().unwrap();
        let id = format!("{vendor}{:04x}", json["product"].as_u64().unwrap());
        let id = PanelId::parse(id.as_bytes()).unwrap();
        let panel = edp::table::find(id, |_| false).unwrap().panel;
        assert_eq!([panel.name, json["name"].as_str().unwrap()], [model; 2]);
        for &figure in Figure::ALL {
            let stated = json["timings_ms"][figure.name()].as_u64();
            let held = panel.limits.get(figure).map(|ms| u64::from(ms.0));
            assert!(stated.is_none() || stated == held, "{model} {figure:?}");
        }
        let held = match panel.details.pwm {
            Some(pwm) => json!([pwm.min.0, pwm.max.0, 5.0]),
            None => json!([null, null, null]),
        };
        let read = ["min_hz", "max_hz", "min_duty_percent"].map(|key| &json["pwm"][key]);
        assert_eq!(json!(read), held, "{model}");
    }
}

#[test]
fn the_picture_and_the_lvds_panel_are_named() {
    let Some(shared) = optional("EDP_TEST_DATA") else {
        return;
    };
    import(&shared, "B173QTN01.4.pdf", "").has(6, &["is a picture, on page 24", "--t3-max MS"]);
    for options in ["", "--standard-symbols --t3-max 200 --t12-min 500"] {
        import(&shared, "B116XW03-V0.pdf", options).has(4, &["not an eDP panel"]);
    }
}

#[test]
fn no_row_and_no_note_is_lost() {
    let Some(shared) = optional("EDP_TEST_DATA") else {
        return;
    };
    for (file, expected) in [
        ("led-delay-rows.txt", "200 50 200 - - 200 0 500 10 500"),
        ("short-t9-row.txt", "200 50 200 - - 15 0 500 10 500"),
        ("row-with-note.txt", "200 50 200 - - 50 0 500 10 1000"),
    ] {
        let json = import(&shared, file, "--edid edid --json").json();
        assert_eq!(figures(&json), expected);
    }
    import(&shared, "row-with-note.txt", "--edid edid").has(0, &["is below 0 C"]);
}
