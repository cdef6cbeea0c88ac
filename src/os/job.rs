//! A Windows job object that holds this process and all its descendants.
#![expect(
    unsafe_code,
    reason = "no well-kept crate gives a job's processor time"
)]

use std::io;
use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle};
use std::ptr::{from_mut, from_ref, null, null_mut};
use std::time::Duration;

use windows_sys::Win32::Foundation::{FILETIME, HANDLE};
use windows_sys::Win32::System::JobObjects::*;
use windows_sys::Win32::System::Threading::*;

/// Any more are listed once these have ended.
const MAX_LISTED: usize = 1024;

/// Its handle is never closed. The system closes it when we end, and that ends the descendants too.
pub(crate) struct Job(HANDLE);

/// `JOBOBJECT_BASIC_PROCESS_ID_LIST`, with room for the list.
#[repr(C)]
struct ProcessIds {
    assigned: u32,
    listed: u32,
    ids: [usize; MAX_LISTED],
}

impl Job {
    /// We join it ourselves, so that a child is in it from its very start.
    pub fn enter() -> io::Result<Self> {
        let mut limits = JOBOBJECT_EXTENDED_LIMIT_INFORMATION::default();
        limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
        let (class, size) = (
            JobObjectExtendedLimitInformation,
            size_of_val(&limits) as u32,
        );
        // SAFETY: the pointers are null, which is allowed, or to a live value of the size given.
        unsafe {
            let job = CreateJobObjectW(null(), null());
            let is_in = !job.is_null()
                && SetInformationJobObject(job, class, from_ref(&limits).cast(), size) != 0
                && AssignProcessToJobObject(job, GetCurrentProcess()) != 0;
            is_in
                .then_some(Self(job))
                .ok_or_else(io::Error::last_os_error)
        }
    }

    /// The descendants that are running.
    pub fn others(&self) -> Vec<Process> {
        let mut list = ProcessIds {
            assigned: 0,
            listed: 0,
            ids: [0; MAX_LISTED],
        };
        self.query(JobObjectBasicProcessIdList, &mut list);
        let ids = list
            .ids
            .iter()
            .take(list.listed as usize)
            .map(|&id| id as u32);
        ids.filter(|&id| id != std::process::id())
            .filter_map(Process::open)
            .collect()
    }

    /// The processor time of the descendants, even of those that have ended.
    pub fn time_of_others(&self) -> Duration {
        let mut totals = JOBOBJECT_BASIC_ACCOUNTING_INFORMATION::default();
        self.query(JobObjectBasicAccountingInformation, &mut totals);
        let all = from_ticks((totals.TotalUserTime + totals.TotalKernelTime) as u64);
        let own = Process::open(std::process::id()).map(|process| process.time());
        all.saturating_sub(own.unwrap_or_default())
    }

    /// `answer` is a structure of integers. On failure it is left as it was.
    fn query<T>(&self, class: JOBOBJECTINFOCLASS, answer: &mut T) {
        let size = size_of::<T>() as u32;
        // SAFETY: at most `size` bytes are written, and any bytes are valid integers.
        unsafe {
            QueryInformationJobObject(self.0, class, from_mut(answer).cast(), size, null_mut())
        };
    }
}

pub(crate) struct Process(OwnedHandle);

impl Process {
    fn open(id: u32) -> Option<Self> {
        // SAFETY: it takes integers, and a handle that it returns is ours alone.
        unsafe {
            let handle = OpenProcess(PROCESS_QUERY_LIMITED_INFORMATION | PROCESS_TERMINATE, 0, id);
            (!handle.is_null()).then(|| Self(OwnedHandle::from_raw_handle(handle)))
        }
    }

    pub fn time(&self) -> Duration {
        let [mut start, mut end, mut kernel, mut user] = [FILETIME::default(); 4];
        // SAFETY: the handle is open, and the pointers are to live values.
        unsafe {
            GetProcessTimes(
                self.0.as_raw_handle(),
                &mut start,
                &mut end,
                &mut kernel,
                &mut user,
            )
        };
        let ticks =
            |time: FILETIME| u64::from(time.dwHighDateTime) << 32 | u64::from(time.dwLowDateTime);
        from_ticks(ticks(kernel) + ticks(user))
    }

    pub fn kill(&self) {
        // SAFETY: the handle is open.
        unsafe { TerminateProcess(self.0.as_raw_handle(), 1) };
    }
}

fn from_ticks(ticks: u64) -> Duration {
    Duration::from_nanos(100 * ticks)
}
