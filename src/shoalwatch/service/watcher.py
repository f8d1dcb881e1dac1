"""The cycle on a timer. What is due comes from our tables; APScheduler only wakes us."""

import logging
import threading
from collections.abc import Callable
from datetime import UTC, datetime, timedelta

from apscheduler.schedulers.background import BackgroundScheduler

from shoalwatch.errors import ShoalwatchError
from shoalwatch.rulebook.loading import find_files
from shoalwatch.service import cycle, delivering, inbox, schedule, settling
from shoalwatch.service.health import Health, stuck_outbox
from shoalwatch.service.workspace import NoRuleBookError, Workspace
from shoalwatch.store import imports
from shoalwatch.views import words

log = logging.getLogger(__name__)

LOOK_EVERY = timedelta(seconds=5)
"""How often the inbox, the rule book and the outbox are looked at between cycles."""
GRACE = timedelta(minutes=10)
"""How late a cycle may be before the service counts as stopped."""


class Watcher:
    """Cycles and deliveries run in separate threads, so a hung mail server delays no cycle."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self._timer = schedule.timer(workspace.settings.schedule, workspace.settings.zone)
        # Without `misfire_grace_time`, a job that is a second late would be skipped.
        defaults = {"misfire_grace_time": None, "coalesce": True}
        self._scheduler = BackgroundScheduler(timezone=UTC, job_defaults=defaults)
        self._cycling, self._delivering = threading.Lock(), threading.Lock()
        self._stopping = threading.Event()
        self._started = workspace.now()
        self._last_cycle: datetime | None = None
        self._seen: object = None
        self._faults: list[str] = []
        self._failures: dict[str, str] = {}

    def start(self) -> None:
        """The first cycle runs at once, in the background."""
        self._scheduler.add_job(self.run_cycle, self._timer, id="cycle")
        for job in (self.look, self.deliver):
            seconds, now = LOOK_EVERY.total_seconds(), datetime.now(UTC)
            self._scheduler.add_job(job, "interval", seconds=seconds, next_run_time=now)
        self._scheduler.start()

    def stop(self) -> None:
        """Waits for the transaction or the message in hand."""
        self._stopping.set()
        if self._scheduler.running:
            self._scheduler.shutdown(wait=False)
        with self._cycling, self._delivering:
            log.info("Stopped.")

    def run_cycle(self) -> None:
        with self._cycling:
            self._guarded("cycle", self._cycle)
        if self._scheduler.running and not self._stopping.is_set():
            self._scheduler.add_job(self.deliver)

    def look(self) -> None:
        """Runs a cycle early if a file, an import or the rule book calls for one."""
        changed = self._guarded("look for new files", lambda: self._inputs() != self._seen)
        if changed or "cycle" in self._failures:
            self.run_cycle()

    def deliver(self) -> None:
        if self._delivering.acquire(blocking=False):  # Otherwise one is under way already.
            try:
                stopping = self._stopping.is_set
                self._guarded("delivery", lambda: delivering.deliver(self.workspace, stopping))
            finally:
                self._delivering.release()

    def health(self) -> Health:
        now, last = self.workspace.now(), self._last_cycle
        problems = [f"The last {job} failed. {why}" for job, why in dict(self._failures).items()]
        due = self._timer.get_next_fire_time(last, last) if last else self._started
        if due and now > due + GRACE:
            problems.append(f"The cycle due on {words.moment(due)} has not finished.")
        try:
            problems += filter(None, [stuck_outbox(self.workspace)])
        except ShoalwatchError as error:
            problems.append(str(error))
        job = self._scheduler.get_job("cycle") if self._scheduler.running else None
        return Health(problems, self._faults, last, job.next_run_time if job else due)

    def _cycle(self) -> None:
        settling.settled(find_files(self.workspace.rules))  # An editor may be half-way through.
        self._seen = self._inputs()
        try:
            outcome = cycle.update(self.workspace)
        except NoRuleBookError:
            self._last_cycle = self.workspace.now()
            return
        self._last_cycle, self._faults = self.workspace.now(), outcome.faults
        log.info("Cycle: %s", outcome.summary)
        for fault in outcome.faults:
            log.error("%s", fault)
        if not outcome.faults:
            cycle.heartbeat(self.workspace)

    def _inputs(self) -> object:
        """Differs whenever a cycle would find something new, other than the time."""
        files = [*find_files(self.workspace.rules), *inbox.waiting(self.workspace)]
        with self.workspace.database.read() as connection:
            return settling.signatures(files), imports.latest_version(connection)

    def _guarded(self, job: str, work: Callable[[], object]) -> object:
        """The service outlives any failure, and says so once and not every few seconds."""
        try:
            result = work()
        except Exception as error:
            expected = isinstance(error, ShoalwatchError)
            why = str(error) if expected else repr(error)
            if self._failures.get(job) != why:
                log.error("The %s failed. %s", job, why, exc_info=not expected)
            self._failures[job] = why
            return None
        if self._failures.pop(job, None):
            log.info("The %s works again.", job)
        return result
