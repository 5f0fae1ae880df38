//! A site in headless Chromium.

mod driver;
mod manual;
mod reading;
mod search;
