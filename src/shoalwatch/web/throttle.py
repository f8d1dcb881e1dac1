"""A limit on how often something may be asked for."""

import threading
from collections import Counter, deque
from datetime import datetime, timedelta

_MOST_REMEMBERED = 10_000


class Throttle:
    def __init__(self, most: int, within: timedelta) -> None:
        self.most, self.within = most, within
        self._granted: deque[tuple[datetime, str]] = deque()
        self._counts: Counter[str] = Counter()
        self._lock = threading.Lock()

    def allows(self, key: str, now: datetime) -> bool:
        """Counts this request if it is allowed."""
        with self._lock:
            while self._granted and abs(now - self._granted[0][0]) >= self.within:
                _, old = self._granted.popleft()
                self._counts[old] -= 1
                if not self._counts[old]:
                    del self._counts[old]
            if self._counts[key] >= self.most or len(self._granted) >= _MOST_REMEMBERED:
                return False
            self._granted.append((now, key))
            self._counts[key] += 1
            return True
