//! Writes a document as an editable Word file, with named styles and real numbering. Lengths are twentieths of a point.

mod body;
pub(crate) mod package;

pub(crate) use body::{BLANK_LINE, Body};
use tenderdesk_model::Result;

use self::package::{BODY, Package, escape};
use crate::{Document, Logo};

pub(crate) const STYLES: &str = include_str!("../../../../templates/docx/styles.xml");
const SETTINGS: &str = r#"<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>"#;
const SECTION: &str = r#"<w:sectPr><w:headerReference w:type="default" r:id="header1"/><w:headerReference w:type="first" r:id="header2"/><w:footerReference w:type="default" r:id="footer1"/><w:footerReference w:type="first" r:id="footer2"/><w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="1120" w:right="1240" w:bottom="1440" w:left="1240" w:header="640" w:footer="640" w:gutter="0"/><w:titlePg/></w:sectPr>"#;
pub(crate) const DRAFT: &str = r#"<w:p><w:pPr><w:jc w:val="center"/></w:pPr><w:r><w:rPr><w:b/><w:color w:val="AD2318"/><w:sz w:val="32"/></w:rPr><w:t>DRAFT</w:t></w:r></w:p>"#;

fn run(text: &str) -> String {
    format!(r#"<w:r><w:t xml:space="preserve">{}</w:t></w:r>"#, escape(text))
}

fn styled(style: &str, runs: &str) -> String {
    format!(r#"<w:p><w:pPr><w:pStyle w:val="{style}"/></w:pPr>{runs}</w:p>"#)
}

/// The same document always gives the same bytes.
pub fn to_docx(document: &Document) -> Result<Vec<u8>> {
    let (mut package, mut body) = (Package::new(), Body::of(&document.blocks)?);
    body.xml.insert_str(0, "<w:body>");
    body.xml.push_str(&format!("{SECTION}</w:body>"));
    package.add(BODY, "document.main", "document", std::mem::take(&mut body.xml));
    package.attach("styles", "styles", "styles", STYLES);
    package.attach("settings", "settings", "settings", SETTINGS);
    package.attach("numbering", "numbering", "numbering", &body.numbering());

    let draft = if document.draft { DRAFT } else { "" };
    let logo = document.logo.as_ref().filter(|_| document.letterhead.is_some());
    let letterhead = match &document.letterhead {
        Some((name, details)) => {
            styled("Letterhead", &(logo.map(picture).unwrap_or_default() + &run(name)))
                + &styled("Header", &run(&details.join("  |  ")))
        }
        // Room for someone else's letterhead.
        None => r#"<w:p><w:pPr><w:spacing w:after="1100"/></w:pPr></w:p>"#.to_owned(),
    };
    package.attach("header1", "header", "hdr", &format!("{draft}<w:p/>"));
    package.attach("header2", "header", "hdr", &format!("{draft}{letterhead}"));
    if let Some(logo) = logo {
        package.set("word/media/logo.png", logo.png()?);
        package.relate("word/header2.xml", "logo", "image", "media/logo.png");
    }
    let field = |code: &str| format!(r#"<w:fldSimple w:instr="{code}">{}</w:fldSimple>"#, run("1"));
    let footer = [
        run(&document.reference),
        "<w:r><w:tab/></w:r>".to_owned(),
        run("Page "),
        field("PAGE"),
        run(" of "),
        field("NUMPAGES"),
        "<w:r><w:br/></w:r>".to_owned(),
        run(&document.footnote),
    ];
    ["footer1", "footer2"]
        .into_iter()
        .for_each(|stem| package.attach(stem, "footer", "ftr", &styled("Footer", &footer.concat())));
    package.write()
}

/// At the right margin, with the name wrapping beside it.
fn picture(logo: &Logo) -> String {
    let (width, height) = logo.size();
    let [across, down] = [width, height].map(|points| (points * 12_700.0) as u32);
    let (size, drawing) = (format!(r#"cx="{across}" cy="{down}""#), "http://schemas.openxmlformats.org/drawingml/2006");
    format!(
        r#"<w:r><w:drawing><wp:anchor xmlns:wp="{drawing}/wordprocessingDrawing" distL="114300" distR="0" distT="0" distB="0" simplePos="0" relativeHeight="1" behindDoc="0" locked="0" layoutInCell="1" allowOverlap="1"><wp:simplePos x="0" y="0"/><wp:positionH relativeFrom="margin"><wp:align>right</wp:align></wp:positionH><wp:positionV relativeFrom="paragraph"><wp:posOffset>-130000</wp:posOffset></wp:positionV><wp:extent {size}/><wp:wrapSquare wrapText="left"/><wp:docPr id="1" name="Logo" descr="The buyer's logo"/><a:graphic xmlns:a="{drawing}/main"><a:graphicData uri="{drawing}/picture"><pic:pic xmlns:pic="{drawing}/picture"><pic:nvPicPr><pic:cNvPr id="1" name="Logo"/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip r:embed="logo"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic></a:graphicData></a:graphic></wp:anchor></w:drawing></w:r>"#
    )
}
