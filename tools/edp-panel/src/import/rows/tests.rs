// SPDX-License-Identifier: GPL-2.0-only

//! The first stage by itself.

use super::{Topic::*, *};

/// Each row in one line: its page, symbol, description, the columns with numbers, and its remark.
fn summary(text: &str) -> Vec<String> {
    let describe = |row: &SheetRow| match row {
        SheetRow::Text(line) => format!("text: {}", line.text),
        SheetRow::Table(row) => {
            let numbers = row.values.iter().flatten().filter(|it| it.1 != "-");
            let sides = Vec::from_iter(numbers.map(|it| it.0));
            let (page, symbol) = (row.quote.page.unwrap_or(0), row.symbol.as_deref().unwrap());
            let [description, remark] = &row.texts;
            format!("{page}|{symbol}|{description}|{sides:?}|{remark}")
        }
    };
    let sections = sections(&Vec::from_iter(lines(text)));
    Vec::from_iter(sections.iter().flat_map(|it| &it.rows).map(describe))
}

#[test]
fn tabs_spaces_and_markdown_give_the_same_rows() {
    let tabs = "Symbol\tDescription\tMin\tMax\tUnit\nt3\tPower to HPD\t-\t80\tms\n";
    let markdown = "|Symbol|Description|Min|Max|Unit|\n|--|\n|t<sub>3</sub>|Power to HPD||80|ms|";
    let (columns, words) = (tabs.replace('\t', "    "), tabs.replace('\t', " "));
    for text in [tabs, markdown, &columns, &words] {
        assert_eq!(summary(text), ["0|T3|Power to HPD|[Max]|"], "{text}");
    }
}

#[test]
fn wrapped_cells_of_tables_side_by_side_go_to_their_rows() {
    let text = "\x0c
Symbol  Item        Min  Max  Unit  Note        Symbol  Item      Min  Max  Unit
  T7    Picture      0   50    ms    -            T11   Fall           10    ms
        Video to                    Best with
  T8                 -    -    ms                 T12   Off time  500        ms
        backlight                   min 90ms
  T9    Light off    5    -    ms    -
Some prose that follows the table.";
    let rows = [
        "2|T7|Picture|[Min, Max]|-",
        "2|T11|Fall|[Max]|",
        "2|T8|Video to backlight|[]|Best with min 90ms",
        "2|T12|Off time|[Min]|",
        "2|T9|Light off|[Min]|-",
        "text: Some prose that follows the table.",
    ];
    assert_eq!(summary(text), rows);
}

#[test]
fn a_time_that_could_be_either_rows_goes_to_neither() {
    let text = "\
Symbol  Min  Max  Unit  Note
  T8     -    -    ms
                        Min 200ms
  T9     -    -    ms";
    assert_eq!(summary(text), ["0|T8||[]|", "text: Min 200ms", "0|T9||[]|"]);
}

#[test]
fn contents_notes_and_subsections_start_no_section() {
    let text = "3-7. Power Sequence ..... 12\n3-7. Power Sequence\n4. Keep the inputs low until it is on\n\
                3-7-1. Backlight\nTable 6. POWER SEQUENCE TABLE\n4. Optical Specification\n9.1 Touch panel";
    let sections = sections(&Vec::from_iter(lines(text)));
    let topics = Vec::from_iter(sections.iter().map(|it| it.topic));
    assert_eq!(topics, [Other, PowerSequence, Other, LookAlike]);
}
