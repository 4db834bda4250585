//! Who may talk to the editor.
//!
//! Any site that the user visits, and any other user of the machine, can reach a loopback port.
//! The token keeps out both. The Host check stops a name that was rebound to this address, and
//! the Origin check a site that has somehow learnt the token.

use axum::http::header::{HOST, ORIGIN};
use axum::http::request::Parts;
use rand::Rng;
use rand::rngs::OsRng;

pub(super) struct Guard {
    /// The first is the one that is printed.
    hosts: [String; 2],
    token: String,
}

impl Guard {
    pub fn new(port: u16) -> Self {
        // A browser leaves out the usual port.
        let port = if port == 80 { String::new() } else { format!(":{port}") };
        let hosts = ["127.0.0.1", "localhost"].map(|name| format!("{name}{port}"));
        Self { hosts, token: format!("{:032x}", OsRng.r#gen::<u128>()) }
    }

    /// The token leads the path, so that the page's relative links carry it.
    pub fn address(&self) -> String {
        format!("http://{}/{}/", self.hosts[0], self.token)
    }

    /// The path after the token, or why the request is refused.
    pub fn admit<'a>(&self, request: &'a Parts) -> Result<&'a str, &'static str> {
        let hosts: Vec<_> = request.headers.get_all(HOST).iter().collect();
        let host =
            self.hosts.iter().find(|own| hosts == [own]).ok_or("this is not the editor's host")?;
        let origin = format!("http://{host}");
        if request.headers.get_all(ORIGIN).iter().any(|given| *given != *origin) {
            return Err("requests from other sites are refused");
        }
        let path = request.uri.path().strip_prefix('/').and_then(|path| path.split_once('/'));
        let admitted = path.filter(|(token, _)| self.is_token(token));
        admitted
            .map(|(_, route)| route)
            .ok_or("open the whole address that `geocloud edit` printed")
    }

    /// Looks at every byte, so that its time tells nothing.
    fn is_token(&self, given: &str) -> bool {
        let difference =
            given.bytes().zip(self.token.bytes()).fold(0, |bits, (a, b)| bits | (a ^ b));
        given.len() == self.token.len() && std::hint::black_box(difference) == 0
    }
}
