//! The one place where the program opens a connection.

use std::net::IpAddr;
use std::sync::Arc;
use std::time::Duration;

use pulldown_rst::project::Inventory;
use ureq::http::Uri;
use ureq::tls::TlsConfig;
use ureq::{Agent, Proxy};

/// For one download, with its redirects.
pub const LONGEST_WAIT: Duration = Duration::from_secs(30);

/// Python's inventory has less than a hundredth of this.
const MOST_BYTES: u64 = 32 << 20;

/// The inventory at `url`, or why there is none.
pub fn download(url: &str, timeout: Duration) -> Result<Vec<u8>, String> {
    let uri: Uri = url.parse().map_err(|error| format!("it is no URL: {error}"))?;
    #[allow(deprecated, reason = "post-quantum secrecy is no gain for a public file")]
    let cryptography = Arc::new(rustls::crypto::ring::default_provider());
    let config = Agent::config_builder()
        .tls_config(TlsConfig::builder().unversioned_rustls_crypto_provider(cryptography).build())
        .proxy(Proxy::try_from_env().filter(|_| !uri.host().is_some_and(is_this_machine)))
        .user_agent(concat!("pulldown-rst/", env!("CARGO_PKG_VERSION")))
        .timeout_global(Some(timeout))
        .build();
    let response = config.new_agent().get(uri).call();
    let bytes =
        response.and_then(|it| it.into_body().into_with_config().limit(MOST_BYTES).read_to_vec());
    let bytes = bytes.map_err(|error| match error {
        ureq::Error::StatusCode(status) => format!("the server answered with status {status}"),
        ureq::Error::Timeout(_) => format!("it took more than {} s", timeout.as_secs_f32()),
        ureq::Error::BodyExceedsLimit(_) => format!("it has more than {} MiB", MOST_BYTES >> 20),
        ureq::Error::Io(error) => error.to_string(),
        error => error.to_string(),
    })?;
    // A page of errors must not take the place of a good copy.
    Inventory::from_bytes(&bytes).map_err(|error| error.to_string())?;
    Ok(bytes)
}

/// No proxy can reach such a host.
fn is_this_machine(host: &str) -> bool {
    host == "localhost"
        || host.trim_matches(['[', ']']).parse().is_ok_and(|it: IpAddr| it.is_loopback())
}
