// Sets the document's blocks. Every string arrives as data, so nothing in it is ever read as Typst.

#import "theme.typ": *
#import "words.typ": filled, words
#import "maths.typ": broken, inline, quantity, set-nodes, width-of
#import "equations.typ": set-equation, within-line

#let styles = (
  strong: strong, emph: emph, sub: sub, sup: super, strike: strike, underline: underline,
  code: body => text(font: "DejaVu Sans Mono", size: 0.82em, body),
)

#let runs(items) = items.map(run => {
  if type(run) == str { wrapped(run) }
  else if "math" in run { within-line(run.math) }
  else if "break" in run { linebreak() }
  else if "status" in run { badge(run.status, runs(run.runs)) }
  else if "place" in run {
    if "to" in run { link(label(run.to), context filled(words.sheet, number: counter(page).at(label(run.to)).first())) }
  }
  else if "to" in run { link(label(run.to), runs(run.runs)) }
  else if "url" in run { link(run.url, underline(runs(run.runs))) }
  else { styles.at(run.at("style", default: ""), default: body => body)(runs(run.runs)) }
}).join(default: [])

#let title-width = 44mm
#let source-width = 23mm
#let gutter = 2.5mm

// Title, working and source, side by side.
#let row(item, working, ..look) = block(
  width: 100%, breakable: false, spacing: 0pt, inset: (y: 4.3pt), stroke: (bottom: hairline), ..look,
  layout(size => grid(
    columns: (title-width, 1fr, source-width), column-gutter: gutter, align: (horizon, horizon, horizon + right),
    anchored(item) + text(size: 9pt, runs(item.title)),
    text(size: 9.3pt, working(size.width - title-width - source-width - 2 * gutter)),
    text(size: 7.5pt, fill: grey, wrapped(item.source)),
  )),
)

#let result(item, trial) = if item.role == "input" {
  box(fill: input-fill, stroke: 0.4pt + navy, inset: (x: 2.5pt), outset: (top: 2pt, bottom: 2.4pt),
    text(fill: navy, inline(quantity(item.result), trial: trial)))
} else { inline(math.bold(quantity(item.result)), trial: trial) }

#let equals(trial) = inline(h(0.3em) + symbol("=") + h(0.3em), trial: trial)

// On one line if it fits. Otherwise each part starts a line, under the first equals sign.
#let line-working(item, width) = {
  let (name, ..parts) = item.parts
  let value(trial) = box(equals(trial) + result(item, trial))
  let how = if item.how != () { h(0.7em) + text(size: 8pt, fill: grey, runs(item.how)) }
  let indent = width-of((name,))
  let sign = measure(equals(true)).width
  let value-width = measure(value(true)).width
  let name = set-nodes((name,))
  if parts.map(part => sign + width-of((part,))).sum(default: 0pt) + indent + value-width <= width {
    return name + parts.map(part => box(equals(false) + set-nodes((part,)))).join() + value(false) + how
  }
  let lines = parts.map(part => broken(part, width - indent - sign).enumerate().map(
    ((index, line)) => if index == 0 { equals(false) + line } else { h(sign) + line }
  )).join(default: ())
  if lines != () and indent + measure(lines.last()).width + value-width <= width { lines.last() += value(false) } else { lines.push(value(false)) }
  stack(spacing: 5pt, ..lines.enumerate().map(((index, line)) => box(if index == 0 { name } else { h(indent) } + line)))
}

#let check(item) = {
  let (strong, pale) = tones.at(item.status)
  let working(width) = {
    let relations = item.parts.map(part => broken(part, width)).join(default: ())
    let used = if item.utilisation != "" { text(size: 8pt, fill: grey, filled(words.utilisation, utilisation: item.utilisation)) + h(0.6em) }
    relations.join([: #h(0.4em)])
    h(0.3em) + [ ] + h(1fr) + box(used + badge(item.status, item.label))
    if item.message != () { block(above: 7pt, text(size: 9pt, runs(item.message))) }
  }
  row(item, working, fill: pale, outset: (x: 3pt), inset: (y: 6pt), spacing: 3pt, stroke: (left: 1.6pt + strong))
}

#let caption(item) = text(size: 8.8pt)[#text(weight: "bold", fill: navy, item.label + ".") #runs(item.caption)]

#let even-type = (font: "DejaVu Sans Mono", size: 7pt)
#let letter-width = 0.60205 * even-type.size

// A band of a very long table. Its lines start in the first cell, and run on over the others.
#let band-cells(band) = band.spans.enumerate().map(((x, (style, count))) => table.cell(
  colspan: count, fill: if style == "input" { input-fill }, align: left,
  if x == 0 { block(width: 200mm, text(..even-type, band.lines.join("\n"))) },
))

#let table-part(item, columns, listing) = {
  let letters = columns.map(index => item.align.at(index))
  let cell(data, repeats) = {
    let style = data.at("style", default: "")
    let body = if not repeats { anchored(data) } + runs(data.runs)
    if style == "input" { table.cell(fill: input-fill, text(fill: navy, body)) }
    else { body }
  }
  let cells(rows, repeats: false) = rows.map(row => columns.map(index => cell(row.at(index), repeats))).flatten()
  let heads = item.header.len()
  let index = "index" in item
  let spread = "L" not in letters and item.at("calculated", default: false) and columns.len() in range(5, 11)
  let side = if listing != none { listing.gap * letter-width / 2 } else if index { 2.5pt } else if columns.len() > 11 { 4pt } else { 7pt }
  let body = if listing == none { cells(item.rows) } else {
    listing.bands.map(band => if "row" in band { cells((band.row,)) } else { band-cells(band) }).flatten()
  }
  table(
    columns: if listing != none { listing.widths.map(width => width * letter-width + 2 * side) } else {
      letters.map(letter => if letter == "L" or spread { 1fr } else { auto })
    },
    align: (x, y) => (l: left, L: left, c: center, r: right).at(letters.at(x)) + if y < heads { bottom } else { horizon },
    inset: (x: side, y: if index { 2.1pt } else if item.rows.len() > 24 { 2.7pt } else { 3.3pt }),
    stroke: (_, y) => (top: if y == 0 or y == heads { 0.6pt + ink } else if y > heads { hairline }, bottom: 0.6pt + ink),
    table.header(..cells(item.header, repeats: true).map(body => text(weight: "bold", body))),
    ..body,
  )
}

#let set-table(item) = block(above: 11pt, below: 11pt, layout(size => {
  let body = {
    if "label" in item {
      // A header repeats on each page, and a link needs one place to lead to.
      block(sticky: true, below: 5pt, item.header.flatten().map(anchored).join() + caption(item))
    }
    set text(size: if "index" in item or "listings" in item { 7.6pt } else { 8.8pt }, number-width: "tabular")
    let listings = item.at("listings", default: (none,) * item.parts.len())
    for (columns, listing) in item.parts.zip(listings) { block(spacing: 6pt, table-part(item, columns, listing)) }
    let origins = item.at("origins", default: ())
    if origins != () { block(spacing: 6pt, text(size: 8pt, fill: grey, origins.map(runs).join([ #h(0.8em)]))) }
  }
  // A short table stays on one page.
  if "index" in item { columns(2, gutter: 6mm, body) } else {
    let is-long = "listings" in item or item.rows.len() > 16
    block(breakable: is-long or not item.is_short and measure(body, width: size.width).height > 90mm, body)
  }
}))

#let set-figure(item) = block(above: 11pt, below: 11pt, breakable: false, width: 100%, layout(size => {
  let natural = measure(image(item.file))
  let wanted = if "width" in item { item.width * 0.75pt } else { natural.width }
  let width = calc.min(wanted, size.width, natural.width * (170mm / natural.height))
  align(center, image(item.file, alt: item.at("label", default: words.figure), width: width))
  if "label" in item { block(above: 5pt, caption(item)) }
}))

#let callout(style, body) = {
  let (strong, pale) = tones.at(style)
  block(width: 100%, fill: pale, stroke: (left: 1.6pt + strong), inset: (y: 6pt), outset: (x: 3pt), pad(left: 2pt, body))
}

#let change-bar(item, body) = if item.at("changed", default: false) and item.type != "heading" {
  let spacing = (line: 0pt, check: 3pt, table: 11pt).at(item.type, default: 8pt)
  block(width: 100%, spacing: spacing, stroke: (right: 1.8pt + ink), outset: (right: 4mm), body)
} else { body }

// Only the document's own sequence can break a page, so a block within a frame never does.
#let new-page(item, paged) = if paged and item.at("new_page", default: false) { pagebreak(weak: true) }

#let blocks(items, paged: false) = for (index, item) in items.enumerate() { new-page(item, paged) + change-bar(item, {
  let kind = item.type
  if kind == "heading" {
    let title = heading(level: item.level - 1, runs(item.runs))
    if "anchor" in item [#title#label(item.anchor)] else { title }
  }
  else if kind == "paragraph" and item.style == "" {
    // A section's opening words stay with what they introduce.
    let opens = index > 0 and items.at(index - 1).type == "heading" and index + 1 < items.len()
    // So do the words with which a cell introduces its figure.
    let around = items.slice(calc.max(index - 1, 0), calc.min(index + 2, items.len())).map(each => each.type)
    let stays = (opens and around.last() != "heading") or around == ("source", "paragraph", "figure")
    block(spacing: 8.5pt, sticky: stays, par(runs(item.runs)))
  }
  else if kind == "paragraph" { callout(item.style, if item.style == "warning" [#strong(words.warning) ] + runs(item.runs)) }
  else if kind == "line" { row(item, width => line-working(item, width)) }
  else if kind == "check" { check(item) }
  else if kind == "table" { set-table(item) }
  else if kind == "figure" { set-figure(item) }
  else if kind == "list" {
    let entries = item.items.map(blocks)
    if item.ordered { enum(start: item.start, ..entries) } else { list(..entries) }
  }
  else if kind == "equation" { set-equation(item) }
  else if kind == "code" {
    set text(font: "DejaVu Sans Mono", size: 7.5pt)
    let lines = item.text.replace("\t", "    ").split("\n").map(line => wrapped(line.replace("  ", "\u{a0} ")))
    block(width: 100%, fill: rgb("#f4f5f7"), inset: 6pt, lines.join(linebreak()))
  }
  else if kind == "quote" { block(stroke: (left: 1pt + grey), inset: (left: 8pt, y: 2pt), blocks(item.blocks)) }
  else if kind == "rule" { line(length: 100%, stroke: hairline) }
  else if kind == "own" {
    block(width: 100%, above: 12pt, stroke: (left: (paint: grey, thickness: 1pt, dash: "dashed")), outset: (left: 7pt), {
      block(sticky: true, below: 0pt, text(size: 7.5pt, fill: grey, style: "italic", item.label) + v(6pt))
      blocks(item.blocks)
    })
  }
}) }
