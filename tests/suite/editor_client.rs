//! A running `geocloud edit`, spoken to as the page does. The benchmark uses this too.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

pub struct Editor {
    process: Child,
    /// The address and port.
    pub host: String,
    pub token: String,
    /// As it was last answered.
    pub cloud: Value,
}

impl Editor {
    pub fn start(command: &mut Command) -> Self {
        let mut process = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut address = String::new();
        BufReader::new(process.stdout.take().unwrap()).read_line(&mut address).unwrap();
        let parts: Vec<&str> = address.split('/').collect();
        let mut editor =
            Self { process, host: parts[2].into(), token: parts[3].into(), cloud: Value::Null };
        editor.cloud = serde_json::from_str(&editor.get("api/cloud").1).unwrap();
        editor
    }

    /// The status and the body of the answer to a request line, `headers` and a `body`.
    pub fn exchange(&self, line: &str, headers: &str, body: &str) -> (u16, String) {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        let length = body.len();
        let request = format!(
            "{line} HTTP/1.1\r\n{headers}\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n{body}"
        );
        // A server that refuses early may close before it has read all of this.
        let _ = stream.write_all(request.as_bytes());
        let mut answer = Vec::new();
        let _ = stream.read_to_end(&mut answer);
        let answer = String::from_utf8_lossy(&answer);
        (answer[9..12].parse().unwrap(), answer.split_once("\r\n\r\n").unwrap().1.to_owned())
    }

    pub fn get(&self, route: &str) -> (u16, String) {
        self.exchange(&format!("GET /{}/{route}", self.token), &format!("Host: {}", self.host), "")
    }

    /// Sends an `edit`, or with the route `undo` or `redo` a null. A refusal gives its message.
    pub fn change(&mut self, route: &str, edit: Value) -> Result<(), String> {
        let body = json!({"revision": self.cloud["revision"], "edit": edit}).to_string();
        let line = format!("POST /{}/api/{route}", self.token);
        let (status, answer) = self.exchange(&line, &format!("Host: {}", self.host), &body);
        if status != 200 {
            return Err(answer);
        }
        self.cloud = serde_json::from_str(&answer).unwrap();
        Ok(())
    }

    /// The largest first.
    pub fn words(&self) -> Vec<Value> {
        self.cloud["words"].as_array().unwrap().clone()
    }

    /// Does `action` to one of [`Self::words`].
    pub fn edit(&mut self, word: &Value, mut action: Value) -> Result<(), String> {
        (action["tag"], action["near"]) = (word["tag"].clone(), json!([word["x"], word["y"]]));
        self.change("edit", action)
    }

    /// The share of the words `before` that are exactly as they were.
    pub fn unmoved(&self, before: &[Value]) -> f64 {
        let now = self.words();
        before.iter().filter(|word| now.contains(word)).count() as f64 / before.len() as f64
    }
}

impl Drop for Editor {
    /// With a signal that leaves it no time to save anything.
    fn drop(&mut self) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
    }
}
