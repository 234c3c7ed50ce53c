//! Argon2id on a fixed set of threads, so that a flood of sign-ins costs bounded memory and blocks nothing else.

use super::{
    Digest,
    old::{OldHash, php_trim},
    random,
};
use crate::{
    config::PasswordSettings,
    domain::{Password, PasswordHash},
};
use argon2::{
    Algorithm, Argon2, Block, Params, Version,
    password_hash::phc::{self, Output, Salt},
};
use crossbeam_channel::{Receiver, RecvTimeoutError, Sender};
use secrecy::zeroize::Zeroizing;
use std::time::Duration;

/// A busy worker reuses its memory, which saves a third of the time. An idle one gives it back.
const KEEP_MEMORY_FOR: Duration = Duration::from_secs(2);

const REFUSAL_PAUSE: Duration = Duration::from_millis(50);
/// In front of the hash of an account whose old system trimmed passwords, and so goes on doing that.
pub(super) const TRIMMED: &str = "$trimmed";

#[derive(Debug, thiserror::Error)]
pub enum HashError {
    #[error("the hashing queue is full")]
    Busy,
    #[error("hashing failed: {0}")]
    Failed(String),
}

/// Which of several hashes a password fits.
#[derive(Debug, PartialEq, Eq)]
pub struct Match {
    pub index: usize,
    /// The hash is imported, or was made with other settings than today's.
    outdated: bool,
    trims: bool,
}

type Job = Box<dyn FnOnce(&mut Worker) + Send>;

pub struct Hasher {
    queue: Sender<Job>,
}

impl Hasher {
    pub fn start(settings: &PasswordSettings) -> std::io::Result<Self> {
        let (queue, jobs) = crossbeam_channel::bounded(settings.queue);
        for _ in 0..settings.workers {
            let (jobs, worker) =
                (jobs.clone(), Worker { params: settings.argon2.clone(), memory: Vec::new() });
            std::thread::Builder::new().name("hasher".to_owned()).spawn(move || worker.run(&jobs))?;
        }
        Ok(Self { queue })
    }

    /// Refuses before any other work is spent. The pause keeps clients that ask again at once from taking the processor.
    pub async fn check_room(&self) -> Result<(), HashError> {
        if self.queue.is_full() {
            tokio::time::sleep(REFUSAL_PAUSE).await;
            return Err(HashError::Busy);
        }
        Ok(())
    }

    pub fn waiting(&self) -> usize {
        self.queue.len()
    }

    pub async fn hash(&self, password: &Password) -> Result<PasswordHash, HashError> {
        self.hash_beside(password, None).await
    }

    /// For a registration: made exactly like the account's `own` hash, or else salted with the `seed` of its address.
    /// One computation then checks a password against all of them, so that registering slows no sign-in down.
    pub async fn hash_like(
        &self,
        password: &Password,
        own: Option<PasswordHash>,
        seed: Digest,
    ) -> Result<PasswordHash, HashError> {
        let password = password.clone();
        self.submit(move |worker| {
            if let Some(old) = own.as_ref().and_then(OldHash::read)
                && let Some((recipe, _)) = old.outer().as_ref().and_then(Recipe::read)
                && let Some(digest) = old.inner_digest(&password)
            {
                return Ok(old.wrapped_in(worker.write(&digest, recipe)?).write());
            }
            match own.as_ref().and_then(Recipe::read) {
                Some((recipe, _)) => worker.write(password.expose(), recipe),
                None => worker.hash(password.expose(), Some(Salt::new(&hex::decode(seed.0)?[..16])?)),
            }
        })
        .await
    }

    /// With the salt of another hash of the same account.
    async fn hash_beside(
        &self,
        password: &Password,
        other: Option<&PasswordHash>,
    ) -> Result<PasswordHash, HashError> {
        let (password, salt) =
            (password.clone(), other.and_then(Recipe::read).map(|(recipe, _)| recipe.salt));
        self.submit(move |worker| worker.hash(password.expose(), salt)).await
    }

    /// Today's hash of a password that has matched an outdated one. A busy hasher postpones that, and not the sign-in.
    pub async fn upgrade(
        &self,
        password: &Password,
        found: &Match,
        stored: Option<&PasswordHash>,
    ) -> Option<PasswordHash> {
        match (found.outdated, found.trims) {
            (false, _) => None,
            (true, false) => self.hash_beside(password, stored).await.ok(),
            (true, true) => {
                let hash = self
                    .hash_beside(&Password::parse(php_trim(password.expose())).ok()?, stored)
                    .await
                    .ok()?;
                Some(PasswordHash(format!("{TRIMMED}{}", hash.0)))
            }
        }
    }

    /// Puts Argon2id around an imported fast hash. `None` for any other.
    pub async fn wrap(&self, hash: &PasswordHash) -> Result<Option<PasswordHash>, HashError> {
        let Some(old) = OldHash::read(hash) else { return Ok(None) };
        let Some(digest) = old.fast_digest().map(str::to_owned) else { return Ok(None) };
        Ok(Some(old.wrapped_in(self.submit(move |worker| worker.hash(&digest, None)).await?).write()))
    }

    /// Takes as long with no hashes as with one.
    pub async fn find_match(
        &self,
        password: &Password,
        hashes: Vec<PasswordHash>,
    ) -> Result<Option<Match>, HashError> {
        let password = password.clone();
        self.submit(move |worker| worker.find_match(&password, &hashes)).await
    }

    async fn submit<T: Send + 'static>(
        &self,
        work: impl FnOnce(&mut Worker) -> anyhow::Result<T> + Send + 'static,
    ) -> Result<T, HashError> {
        let (reply, result) = tokio::sync::oneshot::channel();
        let job = move |worker: &mut Worker| {
            if !reply.is_closed() {
                drop(reply.send(work(worker)));
            }
        };
        self.queue.try_send(Box::new(job)).map_err(|_| HashError::Busy)?;
        result
            .await
            .unwrap_or_else(|gone| Err(gone.into()))
            .map_err(|error| HashError::Failed(error.to_string()))
    }
}

/// Everything but the password that goes into a hash.
#[derive(PartialEq)]
struct Recipe {
    algorithm: Algorithm,
    version: Version,
    params: Params,
    salt: Salt,
}

impl Recipe {
    fn read(hash: &PasswordHash) -> Option<(Self, Output)> {
        let parsed = phc::PasswordHash::new(hash.0.strip_prefix(TRIMMED).unwrap_or(&hash.0)).ok()?;
        let algorithm = parsed.algorithm.as_str().parse().ok()?;
        let version = parsed.version.map_or(Ok(Version::V0x10), Version::try_from).ok()?;
        Some((
            Self { algorithm, version, params: Params::try_from(&parsed).ok()?, salt: parsed.salt? },
            parsed.hash?,
        ))
    }
}

struct Worker {
    params: Params,
    memory: Vec<Block>,
}

impl Worker {
    fn run(mut self, jobs: &Receiver<Job>) {
        loop {
            match jobs.recv_timeout(KEEP_MEMORY_FOR) {
                Ok(job) => job(&mut self),
                Err(RecvTimeoutError::Timeout) => self.memory = Vec::new(),
                Err(RecvTimeoutError::Disconnected) => return,
            }
        }
    }

    fn compute(
        &mut self,
        password: &str,
        Recipe { algorithm, version, params, salt }: &Recipe,
    ) -> anyhow::Result<Output> {
        if self.memory.len() < params.block_count() {
            self.memory = vec![Block::new(); params.block_count()];
        }
        let mut output = vec![0; params.output_len().unwrap_or(Params::DEFAULT_OUTPUT_LEN)];
        Argon2::new(*algorithm, *version, params.clone()).hash_password_into_with_memory(
            password.as_bytes(),
            salt,
            &mut output,
            &mut self.memory,
        )?;
        Ok(Output::new(&output)?)
    }

    fn hash(&mut self, password: &str, salt: Option<Salt>) -> anyhow::Result<PasswordHash> {
        let salt = salt.map_or_else(|| Salt::new(&random::bytes::<16>()), Ok)?;
        let recipe = Recipe {
            algorithm: Algorithm::Argon2id,
            version: Version::V0x13,
            params: self.params.clone(),
            salt,
        };
        self.write(password, recipe)
    }

    fn write(&mut self, password: &str, recipe: Recipe) -> anyhow::Result<PasswordHash> {
        let hash = phc::PasswordHash {
            algorithm: recipe.algorithm.ident(),
            version: Some(recipe.version.into()),
            params: (&recipe.params).try_into()?,
            hash: Some(self.compute(password, &recipe)?),
            salt: Some(recipe.salt),
        };
        Ok(PasswordHash(hash.to_string()))
    }

    fn find_match(&mut self, password: &Password, hashes: &[PasswordHash]) -> anyhow::Result<Option<Match>> {
        let mut computed = Vec::new();
        for (index, hash) in hashes.iter().enumerate() {
            let found = match OldHash::read(hash) {
                Some(old) => {
                    let fits_outer = |digest: &str| {
                        old.outer().is_some_and(|outer| self.fits(digest, &outer, &mut computed).is_some())
                    };
                    old.check(password, fits_outer).map(|trims| Match { index, outdated: true, trims })
                }
                None => {
                    let trims = hash.0.starts_with(TRIMMED);
                    let text = if trims { php_trim(password.expose()) } else { password.expose() };
                    self.fits(text, hash, &mut computed).map(|outdated| Match { index, outdated, trims })
                }
            };
            if found.is_some() {
                return Ok(found);
            }
        }
        if computed.is_empty() {
            self.hash(password.expose(), None)?;
        }
        Ok(None)
    }

    /// If the text fits, whether the hash has other settings than today's. `computed` saves doing a recipe twice.
    fn fits(
        &mut self,
        text: &str,
        hash: &PasswordHash,
        computed: &mut Vec<(Recipe, Zeroizing<String>, Output)>,
    ) -> Option<bool> {
        let (recipe, expected) = Recipe::read(hash)?;
        let cost = |params: &Params| (params.m_cost(), params.t_cost(), params.p_cost());
        let is_outdated = cost(&recipe.params) != cost(&self.params);
        let output = match computed.iter().find(|(earlier, input, _)| *earlier == recipe && **input == text) {
            Some((.., output)) => *output,
            None => self.compute(text, &recipe).ok()?,
        };
        computed.push((recipe, text.to_owned().into(), output));
        // `Output` compares in constant time.
        (output == expected).then_some(is_outdated)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use argon2::PasswordVerifier;

    fn hasher(argon2: Params, queue: usize) -> Hasher {
        Hasher::start(&PasswordSettings { argon2, workers: 1, queue, pwned_url: None }).unwrap()
    }

    fn password(text: &str) -> Password {
        Password::parse(text).unwrap()
    }

    #[tokio::test]
    async fn the_library_verifies_our_hashes() {
        let hash = hasher(Params::default(), 1).hash(&password("tulip")).await.unwrap();
        assert!(hash.0.starts_with("$argon2id$v=19$m=19456,t=2,p=1$"));
        assert!(Argon2::default().verify_password(b"tulip", hash.0.as_str()).is_ok());
    }

    #[tokio::test]
    async fn passwords_that_share_a_salt_stay_apart() {
        let hasher = hasher(Params::new(1024, 1, 1, None).unwrap(), 1);
        let first = hasher.hash(&password("tulip")).await.unwrap();
        let second = hasher.hash_beside(&password("rose"), Some(&first)).await.unwrap();
        assert!(Recipe::read(&first).unwrap().0 == Recipe::read(&second).unwrap().0);
        let both = vec![first, second];
        let found = hasher.find_match(&password("rose"), both.clone()).await.unwrap();
        assert_eq!(found, Some(Match { index: 1, outdated: false, trims: false }));
        assert_eq!(hasher.find_match(&password("lily"), both).await.unwrap(), None);
    }

    #[tokio::test]
    async fn registrations_add_no_computation_to_a_sign_in() {
        let hasher = hasher(Params::new(1024, 1, 1, None).unwrap(), 1);
        let md5 = PasswordHash(
            r#"$old$fast${"input":"typed","schemes":[{"formula":{"text":"md5(password)"}}],"digest":"00"}"#
                .to_owned(),
        );
        let outdated =
            self::hasher(Params::new(512, 2, 1, None).unwrap(), 1).hash(&password("tulip")).await.unwrap();
        for own in [None, Some(outdated), hasher.wrap(&md5).await.unwrap(), Some(md5)] {
            let mut hashes = Vec::from_iter(own.clone());
            for text in ["rose", "iris", "aster"] {
                hashes.push(
                    hasher.hash_like(&password(text), own.clone(), Digest("ab".repeat(32))).await.unwrap(),
                );
            }
            let outer =
                |hash: &PasswordHash| OldHash::read(hash).map_or(Some(hash.clone()), |old| old.outer());
            let recipes: Vec<_> =
                hashes.iter().filter_map(|hash| Some(Recipe::read(&outer(hash)?)?.0)).collect();
            assert!(recipes.len() >= 3 && recipes.iter().all(|recipe| *recipe == recipes[0]));
            let found = hasher.find_match(&password("aster"), hashes.clone()).await.unwrap();
            assert_eq!(found.map(|found| found.index), Some(hashes.len() - 1));
        }
    }

    #[tokio::test]
    async fn a_full_queue_refuses_at_once() {
        let hasher = hasher(Params::default(), 1);
        let (release, held) = crossbeam_channel::bounded::<()>(0);
        hasher.queue.send(Box::new(move |_| held.recv().unwrap())).unwrap();
        hasher.queue.send(Box::new(|_| ())).unwrap();
        assert!(matches!(hasher.hash(&password("tulip")).await, Err(HashError::Busy)));
        assert!(matches!(hasher.check_room().await, Err(HashError::Busy)));
        release.send(()).unwrap();
    }
}
