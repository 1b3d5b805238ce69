// The PDF of a package: cover, summary, contents and the notebook's cells.

#import "theme.typ": *
#import "words.typ": words
#import "blocks.typ": blocks
#import "cover.typ": cover-page, footer, revision-table, revisions-on-cover, title-block

#let data = json("document.json")
#let cover = data.cover
#let margin = (x: 19mm, top: 20mm, bottom: 19mm)

#set document(title: cover.name + ": " + cover.title, author: cover.prepared_by, keywords: cover.program)
#set page(paper: (A4: "a4", Letter: "us-letter").at(cover.paper), margin: margin, footer: footer(cover))
#set text(font: "Libertinus Serif", size: 10pt, fill: ink, lang: words.lang, region: words.region, hyphenate: false, ligatures: false, overhang: false)
#set par(leading: 0.56em, spacing: 7pt)
#show regex("\\d+–\\d+"): box
#set list(indent: 2pt, spacing: 6pt)
#show heading.where(level: 1): it => block(
  above: 20pt, below: 8pt, width: 100%, sticky: true, inset: (bottom: 4pt), stroke: (bottom: 0.8pt + navy),
  text(size: 13pt, fill: navy, it.body),
)
#show heading.where(level: 2): set text(size: 10.3pt, fill: navy)
#show heading.where(level: 2): set block(above: 12pt, below: 6pt)

#for name in data.attachments {
  let yaml = name.ends-with(".yaml")
  pdf.attach(
    name, relationship: if yaml { "source" } else { "data" },
    mime-type: if yaml { "application/yaml" } else if name.ends-with(".json") { "application/json" } else { "application/octet-stream" },
    description: words.attachment,
  )
}

#cover-page(cover, data.signature_boxes, margin)

// Long names make the title block taller, and the margin grows with it.
#context {
  let header = title-block(cover)
  let height = measure(header, width: page.width - 2 * margin.x).height
  set page(header: header, header-ascent: 6mm, margin: margin + (top: 12mm + height + 6mm))

  heading(words.summary)
  let summary = {
    set text(size: 9.3pt)
    show heading: set heading(outlined: false)
    show heading.where(level: 2): set block(above: 8.5pt, below: 5pt)
    blocks(data.summary)
  }
  // A long summary is set a little smaller, if that keeps it on one sheet.
  let room = page.height - 18mm - height - margin.bottom - 11mm
  let needed = data.summary_lines * 11pt
  if needed > room { needed = measure(summary, width: page.width - 2 * margin.x).height }
  if room < needed and needed < 1.2 * room { fitted(room, summary) } else { summary }
  if data.changes != () {
    pagebreak()
    blocks(data.changes)
  }
  if data.body != () {
    pagebreak()
    heading(outlined: false, bookmarked: true, words.contents)
    set outline.entry(fill: repeat(text(fill: grey)[.], gap: 2.5pt))
    show outline.entry: set block(above: 5.5pt)
    outline(title: none, depth: 1)
    if cover.revisions.len() > revisions-on-cover {
      heading(words.revisions)
      text(size: 9pt, revision-table(cover.revisions))
    }
    blocks(data.body, paged: true)
  }
}
