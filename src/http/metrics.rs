//! Prometheus metrics. Every label takes its values from a fixed list.

use std::time::Duration;

use prometheus_client::encoding::{EncodeLabelSet, text};
use prometheus_client::metrics::counter::Counter;
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::gauge::Gauge;
use prometheus_client::metrics::histogram::{Histogram, exponential_buckets};
use prometheus_client::registry::{Metric, Registry};

use super::VERSION;
use crate::judge::Suite;
use crate::message::Code;

#[derive(Clone, Debug, PartialEq, Eq, Hash, EncodeLabelSet)]
struct RequestLabels {
    route: String,
    status: u16,
}

/// The fingerprint stays off it, because `/metrics` needs no token.
#[derive(Clone, Debug, PartialEq, Eq, Hash, EncodeLabelSet)]
struct BuildLabels {
    version: &'static str,
    edition: u8,
    public_seed: bool,
}

type Label<T> = [(&'static str, T); 1];

pub(crate) struct Metrics {
    registry: Registry,
    requests: Family<RequestLabels, Counter>,
    latency: Family<Label<String>, Histogram, fn() -> Histogram>,
    refusals: Family<Label<&'static str>, Counter>,
    pub queue_depth: Gauge,
    pub jobs_running: Gauge,
    pub buffered_bytes: Gauge,
    pub connections: Gauge,
}

impl Metrics {
    pub fn new(suite: &Suite) -> Self {
        fn add<M: Metric + Clone>(registry: &mut Registry, name: &str, help: &str, metric: M) -> M {
            registry.register(name, help, metric.clone());
            metric
        }
        let mut registry = Registry::with_prefix("vial");
        let all = &mut registry;
        let build = Family::<BuildLabels, Gauge>::default();
        let labels = BuildLabels {
            version: VERSION,
            edition: suite.edition.number(),
            public_seed: suite.is_public(),
        };
        build.get_or_create(&labels).set(1);
        all.register("build_info", "The version and the tests in use", build);
        let buckets: fn() -> Histogram = || Histogram::new(exponential_buckets(0.000_25, 4.0, 9));
        let latency = Family::new_with_constructor(buckets);
        let metrics = Self {
            requests: add(
                all,
                "requests",
                "Requests by route and status",
                Family::default(),
            ),
            latency: add(
                all,
                "request_duration_seconds",
                "Time until the reply begins",
                latency,
            ),
            refusals: add(all, "refusals", "Error replies by code", Family::default()),
            queue_depth: add(
                all,
                "queue_depth",
                "Jobs that wait for a worker",
                Gauge::default(),
            ),
            jobs_running: add(
                all,
                "jobs_running",
                "Jobs on the blocking pool",
                Gauge::default(),
            ),
            buffered_bytes: add(
                all,
                "buffered_bytes",
                "Memory held by uploads, replies and kept tests",
                Gauge::default(),
            ),
            connections: add(all, "connections", "Open connections", Gauge::default()),
            registry,
        };
        // An alert on a rate needs the series to exist before its first event.
        for code in [Code::QueueFull, Code::MemoryFull, Code::TooManyConnections] {
            metrics
                .refusals
                .get_or_create(&[("code", code.name())])
                .inc_by(0);
        }
        metrics
    }

    pub fn record(&self, route: &str, status: u16, elapsed: Duration, refusal: Option<Code>) {
        self.requests
            .get_or_create(&RequestLabels {
                route: route.to_owned(),
                status,
            })
            .inc();
        self.latency
            .get_or_create(&[("route", route.to_owned())])
            .observe(elapsed.as_secs_f64());
        if let Some(code) = refusal {
            self.refusals.get_or_create(&[("code", code.name())]).inc();
        }
    }

    pub fn render(&self) -> String {
        let mut page = String::new();
        text::encode(&mut page, &self.registry).expect("writing to memory cannot fail");
        page
    }
}

/// Adds one to a gauge for as long as it lives.
pub(crate) struct GaugeGuard(Gauge);

impl GaugeGuard {
    pub fn new(gauge: &Gauge) -> Self {
        gauge.inc();
        Self(gauge.clone())
    }
}

impl Drop for GaugeGuard {
    fn drop(&mut self) {
        self.0.dec();
    }
}
