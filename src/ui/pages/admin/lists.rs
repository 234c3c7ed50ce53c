//! Lists and tables, a page at a time.

use crate::ui::page::{Page, link, t};
use leptos::prelude::*;

/// A page of rows, or else the messages `<empty>` and `<empty>-lead`.
#[component]
pub fn Listing(
    rows: Vec<AnyView>,
    #[prop(optional_no_strip)] next: Option<i64>,
    empty: &'static str,
) -> impl IntoView {
    let list = (!rows.is_empty())
        .then(|| view! { <div class="card list"><ul class="rows">{rows}</ul></div> }.into_any());
    paged(list, next, empty)
}

/// One row of a [`Listing`]. `children` go on its right.
#[component]
pub fn Row(
    title: String,
    #[prop(optional_no_strip)] path: Option<String>,
    note: AnyView,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let title = match path {
        Some(path) => to(&path, title),
        None => view! { <strong dir="auto">{title}</strong> }.into_any(),
    };
    view! { <li><div>{title}<p class="muted">{note}</p></div>{children.map(|children| view! { <div class="side">{children()}</div> })}</li> }
}

/// A link with a name in it.
pub fn to(path: &str, name: String) -> AnyView {
    view! { <a href=link(path) dir="auto">{name}</a> }.into_any()
}

/// A column of a [`Table`], with the key of its heading. A phone shows the cells of a row as running text.
#[derive(Clone, Copy)]
pub enum Column {
    /// It names its row.
    Title(&'static str),
    /// It may be long, and is broken anywhere if it must be.
    Text(&'static str),
    Short(&'static str),
    /// It is short, and makes no sense without its heading.
    Labelled(&'static str),
}

/// Like a [`Listing`], with a cell for each column in each row.
#[component]
pub fn Table(
    columns: &'static [Column],
    rows: Vec<Vec<AnyView>>,
    next: Option<i64>,
    empty: &'static str,
) -> impl IntoView {
    let head =
        |(Column::Title(key) | Column::Text(key) | Column::Short(key) | Column::Labelled(key)): &Column| {
            view! { <th scope="col">{t(key)}</th> }
        };
    let cell = |(column, content): (&Column, AnyView)| match column {
        Column::Title(_) => view! { <th scope="row">{content}</th> }.into_any(),
        Column::Text(_) => view! { <td>{content}</td> }.into_any(),
        Column::Short(_) => view! { <td class="short">{content}</td> }.into_any(),
        Column::Labelled(key) => view! { <td class="short" data-label=t(key)>{content}</td> }.into_any(),
    };
    let row = |cells: Vec<AnyView>| view! { <tr>{columns.iter().zip(cells).map(cell).collect_view()}</tr> };
    let table = (!rows.is_empty()).then(|| {
        let (head, body) = (columns.iter().map(head).collect_view(), rows.into_iter().map(row).collect_view());
        view! { <div class="card sheet"><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div> }.into_any()
    });
    paged(table, next, empty)
}

fn paged(list: Option<AnyView>, next: Option<i64>, empty: &'static str) -> AnyView {
    let page = Page::current();
    let with_position = |after: Option<i64>| {
        let query = page.uri.query().unwrap_or_default().as_bytes();
        let kept = url::form_urlencoded::parse(query).filter(|(name, _)| name != "after" && name != "notice");
        let mut query = url::form_urlencoded::Serializer::new(String::new());
        query.extend_pairs(kept).extend_pairs(after.map(|after| ("after", after.to_string())));
        link(&format!("{}?{}", page.uri.path(), query.finish()))
    };
    let first = page.query.get("after").map(|_| view! { <a href=with_position(None)>{t("page-first")}</a> });
    let next = next.map(|after| view! { <a class="button quiet" rel="next" href=with_position(Some(after))>{t("page-next")}</a> });
    let pager = (first.is_some() || next.is_some())
        .then(|| view! { <nav class="pager" aria-label=t("nav-pages")>{first}{next}</nav> });
    let nothing = || {
        view! { <div class="card empty"><h2>{t(empty)}</h2><p class="muted">{t(&format!("{empty}-lead"))}</p></div> }.into_any()
    };
    view! { {list.unwrap_or_else(nothing)}{pager} }.into_any()
}
