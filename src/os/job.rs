//! A Windows job object that holds this process and all its descendants.
#![expect(
    unsafe_code,
    reason = "no well-kept crate gives a job's processor time"
)]

use std::io;
use std::ptr::{from_mut, from_ref, null, null_mut};
use std::time::Duration;

use windows_sys::Win32::Foundation::{CloseHandle, FILETIME, HANDLE};
use windows_sys::Win32::System::Diagnostics::Debug::*;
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
        limits.BasicLimitInformation.LimitFlags =
            JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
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

    /// Asks the system to end every descendant, and says whether there were any.
    pub fn kill_others(&self) -> bool {
        let others = self.others();
        for &id in &others {
            // SAFETY: the first call takes integers, and the others a handle that is open.
            unsafe {
                let process = OpenProcess(PROCESS_TERMINATE, 0, id);
                if !process.is_null() {
                    TerminateProcess(process, 1);
                    CloseHandle(process);
                }
            }
        }
        !others.is_empty()
    }

    /// The ids of the descendants that are running.
    fn others(&self) -> Vec<u32> {
        let mut list = ProcessIds {
            assigned: 0,
            listed: 0,
            ids: [0; MAX_LISTED],
        };
        // SAFETY: it has only integers.
        unsafe { self.query(JobObjectBasicProcessIdList, &mut list) };
        let ids = list
            .ids
            .iter()
            .take(list.listed as usize)
            .map(|&id| id as u32);
        ids.filter(|&id| id != std::process::id()).collect()
    }

    /// The processor time of the descendants, even of those that have ended.
    pub fn time_of_others(&self) -> Duration {
        let mut totals = JOBOBJECT_BASIC_ACCOUNTING_INFORMATION::default();
        // SAFETY: it has only integers.
        unsafe { self.query(JobObjectBasicAccountingInformation, &mut totals) };
        let all = from_ticks((totals.TotalUserTime + totals.TotalKernelTime) as u64);
        all.saturating_sub(own_time())
    }

    /// On failure, `answer` is left as it was.
    ///
    /// # Safety
    /// Any bytes must be a valid `T`.
    unsafe fn query<T>(&self, class: JOBOBJECTINFOCLASS, answer: &mut T) {
        let size = size_of::<T>() as u32;
        // SAFETY: at most `size` bytes are written, and the caller vouches for them.
        unsafe {
            QueryInformationJobObject(self.0, class, from_mut(answer).cast(), size, null_mut())
        };
    }
}

/// From a console, a program that crashes or lacks a DLL would open a dialog, and wait there.
/// Our descendants inherit this.
pub(crate) fn turn_off_dialogs() {
    // SAFETY: it takes an integer.
    unsafe {
        SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX | SEM_NOOPENFILEERRORBOX)
    };
}

fn own_time() -> Duration {
    let [mut start, mut end, mut kernel, mut user] = [FILETIME::default(); 4];
    // SAFETY: the pointers are to live values, and our own handle need not be closed.
    unsafe {
        GetProcessTimes(
            GetCurrentProcess(),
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

fn from_ticks(ticks: u64) -> Duration {
    Duration::from_nanos(100 * ticks)
}
