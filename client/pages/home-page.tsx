import type { JSX } from "preact";
import { useLocation } from "preact-iso";
import { Board } from "../board/board.tsx";
import { useApi } from "../data/use-api.ts";
import { Puzzle } from "../home/puzzle.tsx";
import { RecentRecords } from "../home/recent-records.tsx";
import { runSummary } from "../run/run-summary.ts";
import { useTitle } from "../shell/title.ts";
import { Notice } from "../ui/notice.tsx";
import { Loaded } from "../ui/resource.tsx";
import { useStore } from "../ui/store.ts";
import { useAction } from "../ui/use-action.ts";

export function HomePage(): JSX.Element {
  useTitle("The graph coloring leaderboard");
  const board = useApi("board");
  const recent = useApi("records", 8);
  return (
    <>
      <header class="hero">
        <div class="stack">
          <h1>Can it be done with one color fewer?</h1>
          <p class="lede">
            Chromant is a public leaderboard of the best colorings of benchmark graphs, searched for in
            visitors' browsers and checked edge by edge.
          </p>
          <StartButton />
          <small>
            No sign-up. It uses your GPU and CPU until you stop it, and picks up where others left off.
          </small>
        </div>
        <Puzzle />
      </header>
      <section class="stack" aria-labelledby="recent">
        <h2 id="recent">Recent records</h2>
        <Loaded resource={recent} what="the records">
          {({ records }) => <RecentRecords records={records} />}
        </Loaded>
      </section>
      <section class="stack" aria-labelledby="board">
        <h2 id="board">The board</h2>
        <Loaded resource={board} what="the board">
          {({ instances }) => <Board instances={instances} />}
        </Loaded>
      </section>
    </>
  );
}

function StartButton(): JSX.Element {
  const { route } = useLocation();
  const running = useStore(runSummary)?.path === "/run";
  const start = useAction(async () => {
    if (!running) (await import("../run/sessions.ts")).boardSession.start({ kind: "board", options: {} });
    route("/run");
  });
  return (
    <>
      <div>
        <button type="button" class="button primary large" onClick={start.run}>
          {running ? "Watch your run" : "Start contributing"}
        </button>
      </div>
      {start.error && (
        <Notice kind="error">The solver could not be loaded. Check your connection, and reload.</Notice>
      )}
    </>
  );
}
