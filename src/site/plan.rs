//! Which file of a site comes from where. Where two want one path, the first has it.

use hashbrown::HashMap;

use super::address::{self, HOME, NOT_FOUND};
use super::hosting::Hosting;
use super::indices::Generated;
use super::modules::Modules;
use super::problems::Problems;
use super::redirects::{self, Redirect};
use super::search;
use super::theme::ThemeFile;
use crate::Code;
use crate::project::{Asset, Page, Project};

/// A piece of the site that depends on no other.
pub enum Piece<'p> {
    Page(Page<'p>),
    /// Of the project's file at this path.
    Copy(String),
    Own(Own),
}

/// A file that no file of the project stands for.
pub enum Own {
    Generated(Generated),
    Inventory,
    SearchIndex,
    Theme(ThemeFile),
    /// To this URL.
    Redirect(String),
    /// A position among the addresses of [`Modules`].
    Module(usize),
    NotFound,
    Sitemap(Vec<String>),
    Text(String),
}

pub struct Planned<'p> {
    pub piece: Piece<'p>,
    pub paths: Vec<String>,
    pub is_optional: bool,
}

#[derive(Default)]
pub struct Plan<'p> {
    all: Vec<Planned<'p>>,
    /// For each [folded](address::folded) path, its position in `all`.
    positions: HashMap<String, usize>,
}

impl<'p> Plan<'p> {
    /// Only the pages, and the files that they link to.
    pub fn of_pages(project: &'p Project, copies: Vec<Asset>, problems: &mut Problems<'_>) -> Self {
        let mut plan = Plan::default();
        project.pages().for_each(|page| plan.add_page(page, None, problems));
        copies.into_iter().for_each(|copy| plan.add_copy(copy, problems));
        plan
    }

    pub fn of_site(
        project: &'p Project,
        copies: Vec<Asset>,
        hosting: &Hosting,
        modules: &Modules<'_>,
        problems: &mut Problems<'_>,
    ) -> Self {
        let mut plan = Plan::default();
        // An index takes longer than any page, so it mustn't be left to the end.
        let is_free = |it: &Generated| it.stand_in(project).is_none();
        for generated in Generated::ALL.into_iter().filter(is_free) {
            plan.add_own(generated.address(project), Own::Generated(generated));
        }
        plan.add_own("objects.inv", Own::Inventory);
        ThemeFile::ALL.into_iter().for_each(|it| _ = plan.add_own(it.address(), Own::Theme(it)));

        let mut redirected = hashbrown::HashSet::new();
        for Redirect { from, to, setting, key } in redirects::all(project, problems) {
            if plan.add_own(&from, Own::Redirect(to)) {
                redirected.insert(from);
            } else {
                let message = format!("`{key}` isn't redirected, since the site has that address");
                problems.of_setting(Code::DuplicateAddress, setting, &key, message);
            }
        }
        let pages = || project.pages().filter(|page| !redirected.contains(page.address()));
        pages().for_each(|page| plan.add_page(page, Some(search::text_path(page)), problems));
        for (position, address) in modules.addresses().enumerate() {
            if !plan.add_own(address, Own::Module(position)) {
                let message =
                    format!("a module's source is left out, since the site has {address}");
                problems.of_setting(
                    Code::DuplicateAddress,
                    "extensions",
                    "sphinx.ext.viewcode",
                    message,
                );
            }
        }
        // It needs the words of all pages.
        plan.add_own(search::INDEX, Own::SearchIndex);
        copies.into_iter().for_each(|copy| plan.add_copy(copy, problems));

        if let Some(root) = project.root() {
            plan.add_optional(HOME, Own::Redirect(address::url("", root.address())));
        }
        plan.add_optional(NOT_FOUND, Own::NotFound);
        // Without it, GitHub Pages hides the folders that begin with an underscore.
        plan.add_optional(".nojekyll", Own::Text(String::new()));
        if let Some(domain) = hosting.own_domain() {
            plan.add_optional("CNAME", Own::Text(domain.to_owned()));
        }
        if let Some((path, urls)) = hosting.sitemap(pages()) {
            plan.add_optional(path, Own::Sitemap(urls));
        }
        plan
    }

    pub fn all(&self) -> &[Planned<'p>] {
        &self.all
    }

    pub fn find(&self, path: &str) -> Option<&Planned<'p>> {
        self.rival(path).filter(|it| it.paths.iter().any(|own| own == path))
    }

    /// What has this path, or one that differs only in case.
    fn rival(&self, path: &str) -> Option<&Planned<'p>> {
        self.positions.get(&address::folded(path)).map(|&position| &self.all[position])
    }

    /// Returns whether the paths were free.
    fn add(&mut self, planned: Planned<'p>) -> bool {
        let is_free = planned.paths.iter().all(|path| self.rival(path).is_none());
        if is_free {
            let position = self.all.len();
            self.positions.extend(planned.paths.iter().map(|it| (address::folded(it), position)));
            self.all.push(planned);
        }
        is_free
    }

    fn add_own(&mut self, address: &str, own: Own) -> bool {
        let paths = vec![address::file(address).into_owned()];
        self.add(Planned { piece: Piece::Own(own), paths, is_optional: false })
    }

    fn add_optional(&mut self, path: &str, own: Own) {
        self.add(Planned { piece: Piece::Own(own), paths: vec![path.into()], is_optional: true });
    }

    fn add_page(&mut self, page: Page<'p>, text_path: Option<String>, problems: &mut Problems<'_>) {
        let path = address::file(page.address());
        if let Some(rival) = self.rival(&path) {
            let message = format!("this page is left out, since the site has {}", rival.paths[0]);
            return problems.of_file(Code::DuplicateAddress, page.path(), message);
        }
        let paths = [path.into_owned()].into_iter().chain(text_path).collect();
        self.add(Planned { piece: Piece::Page(page), paths, is_optional: false });
    }

    fn add_copy(&mut self, Asset { path, address }: Asset, problems: &mut Problems<'_>) {
        match self.rival(&address) {
            // One static folder is meant to override another.
            Some(Planned { piece: Piece::Copy(_), paths, .. }) if paths[0] == address => {}
            Some(rival) => {
                let message =
                    format!("it isn't copied, since the site has its own {}", rival.paths[0]);
                problems.of_file(Code::DuplicateAddress, &path, message);
            }
            None => {
                self.add(Planned {
                    piece: Piece::Copy(path),
                    paths: vec![address],
                    is_optional: false,
                });
            }
        }
    }
}
