use mailparse::MailHeaderMap;
use std::sync::{Arc, Mutex};
use tokio::{
    io::{AsyncBufReadExt, AsyncWriteExt, BufReader},
    net::{TcpListener, TcpStream},
};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Behaviour {
    /// Except for recipients whose name starts with "refused".
    #[default]
    Accept,
    HangUp,
    StaySilent,
    /// Answers MAIL FROM with this line.
    Object(&'static str),
}

#[derive(Clone, Debug)]
pub struct Received {
    pub to: String,
    pub from: String,
    pub reply_to: Option<String>,
    pub subject: String,
    pub text: String,
    pub html: String,
}

impl Received {
    fn parse(to: String, raw: &str) -> Self {
        let mail = mailparse::parse_mail(raw.as_bytes()).unwrap();
        let header = |name| mail.headers.get_first_value(name).unwrap();
        let part =
            |kind| mail.subparts.iter().find(|part| part.ctype.mimetype == kind).unwrap().get_body().unwrap();
        let text = part("text/plain").replace("\r\n", "\n");
        let reply_to = mail.headers.get_first_value("Reply-To");
        Self { to, reply_to, from: header("From"), subject: header("Subject"), text, html: part("text/html") }
    }

    pub fn six_digit_words(&self) -> Vec<&str> {
        let words = self.text.split(|c: char| !c.is_alphanumeric());
        words.filter(|word| word.len() == 6 && word.bytes().all(|b| b.is_ascii_digit())).collect()
    }

    pub fn code(&self) -> String {
        let [code] = self.six_digit_words()[..] else { panic!("expected one code in {}", self.text) };
        code.to_owned()
    }

    pub fn link(&self) -> &str {
        self.text.lines().find(|line| line.starts_with("http")).unwrap()
    }

    pub fn token(&self) -> &str {
        self.link().split_once("?token=").unwrap().1
    }
}

#[derive(Default)]
struct State {
    behaviour: Behaviour,
    connections: usize,
    inbox: Vec<Received>,
}

/// An SMTP server on loopback.
#[derive(Clone)]
pub struct SmtpSink {
    pub url: String,
    state: Arc<Mutex<State>>,
}

impl SmtpSink {
    pub async fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let sink = Self { url: format!("smtp://{}", listener.local_addr().unwrap()), state: Arc::default() };
        let serving = sink.clone();
        tokio::spawn(async move {
            while let Ok((stream, _)) = listener.accept().await {
                tokio::spawn(serving.clone().converse(stream));
            }
        });
        sink
    }

    pub fn behave(&self, behaviour: Behaviour) {
        self.state.lock().unwrap().behaviour = behaviour;
    }

    pub fn connections(&self) -> usize {
        self.state.lock().unwrap().connections
    }

    pub fn take(&self) -> Vec<Received> {
        std::mem::take(&mut self.state.lock().unwrap().inbox)
    }

    async fn converse(self, mut stream: TcpStream) -> std::io::Result<()> {
        let behaviour = {
            let mut state = self.state.lock().unwrap();
            state.connections += 1;
            state.behaviour
        };
        match behaviour {
            Behaviour::HangUp => return Ok(()),
            Behaviour::StaySilent => return std::future::pending().await,
            _ => stream.write_all(b"220 sink\r\n").await?,
        }
        let (reader, mut writer) = stream.split();
        let mut lines = BufReader::new(reader).lines();
        let mut to = String::new();
        while let Some(line) = lines.next_line().await? {
            let reply = match (line.get(..4).unwrap_or_default(), behaviour) {
                ("MAIL", Behaviour::Object(objection)) => objection,
                ("RCPT", _) if line.contains("<refused") => "550 5.1.1 no such user",
                ("RCPT", _) => {
                    to = line.split(['<', '>']).nth(1).unwrap().to_owned();
                    "250 ok"
                }
                ("DATA", _) => {
                    writer.write_all(b"354 go on\r\n").await?;
                    let mut raw = String::new();
                    while let Some(line) = lines.next_line().await?.filter(|line| line != ".") {
                        raw += &format!("{}\r\n", line.strip_prefix('.').unwrap_or(&line));
                    }
                    self.state.lock().unwrap().inbox.push(Received::parse(to.clone(), &raw));
                    "250 queued"
                }
                ("QUIT", _) => "221 bye",
                _ => "250 ok",
            };
            writer.write_all(format!("{reply}\r\n").as_bytes()).await?;
        }
        Ok(())
    }
}
