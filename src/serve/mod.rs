//! The editor's web server. It only carries requests to the [`Editor`] and answers back.
//!
//! The editor stays on the caller's thread and takes one request at a time, so edits have an order.

mod editor;
mod guard;
mod view;

use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::path::Path;
use std::sync::{Arc, mpsc};

use axum::Router;
use axum::body::{Body, Bytes, to_bytes};
use axum::extract::{Request, State};
use axum::http::{HeaderValue, Method, StatusCode, header};
use axum::response::{IntoResponse, Response};
use editor::Editor;
pub(crate) use editor::Host;
use guard::Guard;
use tokio::sync::oneshot;

use crate::arrange::Arranger;
use crate::edit::History;
use crate::error::{Error, Result};

/// In bytes. An edit has about a hundred.
const MAX_REQUEST: usize = 64 << 10;

const SAFETY: [(&str, &str); 5] = [
    ("cache-control", "no-store"),
    (
        "content-security-policy",
        "default-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'",
    ),
    ("cross-origin-resource-policy", "same-origin"),
    ("referrer-policy", "same-origin"),
    ("x-content-type-options", "nosniff"),
];

/// A request that has passed the guard.
struct Call {
    method: Method,
    /// What follows the token.
    route: String,
    body: Bytes,
}

struct Reply {
    status: StatusCode,
    media_type: &'static str,
    body: Vec<u8>,
}

type Queue = mpsc::Sender<(Call, oneshot::Sender<Reply>)>;

pub(crate) struct Server {
    listener: TcpListener,
    guard: Guard,
}

impl Server {
    /// Listens on loopback; at port 0, on any free one.
    pub fn bind(port: u16) -> Result<Self> {
        let refuse =
            |error| Error::input(format!("port {port}"), format!("{error}; give another --port"));
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(refuse)?;
        let port = listener.local_addr().map_err(refuse)?.port();
        Ok(Self { listener, guard: Guard::new(port) })
    }

    /// Edits the cloud of `arranger`, with its edits in the file at `path`, until the process is stopped.
    pub fn run(self, arranger: &Arranger<'_>, path: &Path, host: &dyn Host) -> Result<()> {
        let history = History::open(arranger, path)?;
        let layout = history.replay.layout();
        let mut editor = Editor::new(arranger.task(), history, host);
        host.ready(&layout, &self.guard.address())?;

        let (queue, calls) = mpsc::channel();
        let network = std::thread::spawn(move || self.listen(queue));
        for (call, reply) in calls {
            // A page that has gone away needs no answer.
            let _ = reply.send(editor.answer(&call));
        }
        let outcome = network.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        outcome.map_err(|source| Error::read(Path::new("the editor's port"), source))
    }

    fn listen(self, queue: Queue) -> io::Result<()> {
        let router = Router::new().fallback(handle).with_state(Arc::new((self.guard, queue)));
        self.listener.set_nonblocking(true)?;
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        runtime.block_on(async {
            axum::serve(tokio::net::TcpListener::from_std(self.listener)?, router).await
        })
    }
}

async fn handle(State(shared): State<Arc<(Guard, Queue)>>, request: Request) -> Response {
    let Reply { status, media_type, body } =
        forward(&shared.0, &shared.1, request).await.unwrap_or_else(|refusal| refusal);
    let mut response =
        (status, [(header::CONTENT_TYPE, media_type)], Body::from(body)).into_response();
    for (name, value) in SAFETY {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

async fn forward(guard: &Guard, queue: &Queue, request: Request) -> Result<Reply, Reply> {
    let (head, body) = request.into_parts();
    let route =
        guard.admit(&head).map_err(|why| Reply::refusal(StatusCode::FORBIDDEN, why))?.to_owned();
    let too_large = |_| Reply::refusal(StatusCode::PAYLOAD_TOO_LARGE, "the request is too large");
    let body = to_bytes(body, MAX_REQUEST).await.map_err(too_large)?;
    let (sender, reply) = oneshot::channel();
    // If this fails the sender is dropped, which the wait below reports.
    let _ = queue.send((Call { method: head.method, route, body }, sender));
    reply
        .await
        .map_err(|_| Reply::refusal(StatusCode::SERVICE_UNAVAILABLE, "the editor has stopped"))
}

impl Reply {
    fn new(media_type: &'static str, body: impl Into<Vec<u8>>) -> Self {
        Self { status: StatusCode::OK, media_type, body: body.into() }
    }

    fn refusal(status: StatusCode, why: impl ToString) -> Self {
        Self { status, ..Self::new("text/plain; charset=utf-8", why.to_string()) }
    }
}
