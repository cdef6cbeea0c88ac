//! A Windows job object that holds this process and all its descendants.
#![expect(
    unsafe_code,
    reason = "no well-kept crate gives a job's processor time"
)]

use std::io;
use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle};
use std::ptr::{from_mut, from_ref, null, null_mut};
use std::time::Duration;

use windows_sys::Win32::Foundation::{FILETIME, HANDLE, INVALID_HANDLE_VALUE};
use windows_sys::Win32::System::Diagnostics::ToolHelp::*;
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

    /// Asks the system to end every descendant, and says whether there were any.
    pub fn kill_others(&self) -> bool {
        let others = self.others();
        for &id in &others {
            // SAFETY: the first call takes integers, and the second a handle that is open.
            unsafe {
                if let Some(process) = owned(OpenProcess(PROCESS_TERMINATE, 0, id)) {
                    TerminateProcess(process.as_raw_handle(), 1);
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
        self.query(JobObjectBasicProcessIdList, &mut list);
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
        self.query(JobObjectBasicAccountingInformation, &mut totals);
        match (totals.TotalUserTime + totals.TotalKernelTime) as u64 {
            // Wine counts nothing for a job, nor for another process.
            0 => time_of_threads(&self.others()),
            all => {
                // SAFETY: it has no conditions, and its handle need not be closed.
                let own = time(GetProcessTimes, unsafe { GetCurrentProcess() });
                from_ticks(all).saturating_sub(own)
            }
        }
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

/// The processor time of the threads that these processes have now.
fn time_of_threads(processes: &[u32]) -> Duration {
    let mut total = Duration::ZERO;
    let mut thread = THREADENTRY32 {
        dwSize: size_of::<THREADENTRY32>() as u32,
        ..Default::default()
    };
    // SAFETY: the handles are open while they are used, and `thread` says its own size.
    unsafe {
        let Some(all) = owned(CreateToolhelp32Snapshot(TH32CS_SNAPTHREAD, 0)) else {
            return total;
        };
        let mut is_listed = Thread32First(all.as_raw_handle(), &mut thread) != 0;
        while is_listed {
            if processes.contains(&thread.th32OwnerProcessID)
                && let Some(open) = owned(OpenThread(
                    THREAD_QUERY_LIMITED_INFORMATION,
                    0,
                    thread.th32ThreadID,
                ))
            {
                total += time(GetThreadTimes, open.as_raw_handle());
            }
            is_listed = Thread32Next(all.as_raw_handle(), &mut thread) != 0;
        }
    }
    total
}

type GetTimes = unsafe extern "system" fn(
    HANDLE,
    *mut FILETIME,
    *mut FILETIME,
    *mut FILETIME,
    *mut FILETIME,
) -> i32;

/// The processor time of a process or a thread.
fn time(get_times: GetTimes, handle: HANDLE) -> Duration {
    let [mut start, mut end, mut kernel, mut user] = [FILETIME::default(); 4];
    // SAFETY: the pointers are to live values, and a bad handle only makes it fail.
    unsafe { get_times(handle, &mut start, &mut end, &mut kernel, &mut user) };
    let ticks =
        |time: FILETIME| u64::from(time.dwHighDateTime) << 32 | u64::from(time.dwLowDateTime);
    from_ticks(ticks(kernel) + ticks(user))
}

/// # Safety
/// The handle has just been opened, or is the mark of a failure to open one.
unsafe fn owned(handle: HANDLE) -> Option<OwnedHandle> {
    let is_open = !handle.is_null() && handle != INVALID_HANDLE_VALUE;
    // SAFETY: nothing else will close it.
    is_open.then(|| unsafe { OwnedHandle::from_raw_handle(handle) })
}

fn from_ticks(ticks: u64) -> Duration {
    Duration::from_nanos(100 * ticks)
}
