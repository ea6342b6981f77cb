//! A port on loopback that passes connections on, and can hold back what callers say.

use std::io::{Read, Write};
use std::net::{Shutdown, SocketAddr, TcpListener, TcpStream};
use std::sync::{Arc, Mutex, Weak};
use std::thread;

use super::eventually;

pub struct Relay {
    pub address: SocketAddr,
    rules: Arc<Mutex<Rules>>,
}

struct Rules {
    target: Option<SocketAddr>,
    is_held: Box<dyn Fn() -> bool + Send>,
}

impl Relay {
    /// A relay that hangs up on callers until it has a target.
    pub fn new() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let rules = Arc::new(Mutex::new(Rules { target: None, is_held: Box::new(|| false) }));
        let (address, shared) = (listener.local_addr().unwrap(), Arc::downgrade(&rules));
        thread::spawn(move || {
            for caller in listener.incoming().flatten() {
                let Some(rules) = shared.upgrade() else { return };
                let target = rules.lock().unwrap().target;
                if let Some(Ok(server)) = target.map(TcpStream::connect) {
                    pump(&caller, &server, shared.clone());
                    pump(&server, &caller, Weak::new());
                }
            }
        });
        Self { address, rules }
    }

    pub fn lead_to(&self, target: Option<SocketAddr>) {
        self.rules.lock().unwrap().target = target;
    }

    pub fn hold_while(&self, is_held: impl Fn() -> bool + Send + 'static) {
        self.rules.lock().unwrap().is_held = Box::new(is_held);
    }
}

/// Copies one direction of a connection, under `rules` for as long as they exist.
fn pump(from: &TcpStream, to: &TcpStream, rules: Weak<Mutex<Rules>>) {
    let (mut from, mut to) = (from.try_clone().unwrap(), to.try_clone().unwrap());
    to.set_nodelay(true).ok();
    let is_held = move || rules.upgrade().is_some_and(|rules| (rules.lock().unwrap().is_held)());
    thread::spawn(move || {
        let mut buffer = vec![0; 1 << 16];
        while let Ok(bytes @ 1..) = from.read(&mut buffer) {
            eventually("a relay's release", || (!is_held()).then_some(()));
            if to.write_all(&buffer[..bytes]).is_err() {
                break;
            }
        }
        to.shutdown(Shutdown::Both).ok();
    });
}
