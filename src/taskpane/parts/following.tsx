import { Button } from "@fluentui/react-components";
import {
  createContext,
  type ReactElement,
  type ReactNode,
  useCallback,
  useContext,
  useEffect,
  useState,
  useSyncExternalStore,
} from "react";
import { type Format, formatMeasured, PLAIN } from "../../inspect/figures";
import { useServices } from "./use-services";
import { Follower, type Following } from "../../inspect/follow/follower";

interface Followed extends Following {
  refresh(): void;
  /** Opens the view in which a model is made. */
  onStart(): void;
}

const FollowingContext = createContext<Followed | undefined>(undefined);

export const useFollowing = (): Followed => useContext(FollowingContext)!;

export function useFormat(): Format {
  const { decimal = "point" } = useFollowing();
  return useCallback((value, digits, measure = PLAIN) => formatMeasured(value, measure, decimal, digits), [decimal]);
}

interface Props {
  readonly isWanted: boolean;
  readonly onStart: () => void;
  readonly children: ReactNode;
}

/** Follows the selection for the views inside it, but only while one that needs it is on screen. */
export function Follow({ isWanted, onStart, children }: Props): ReactElement {
  const services = useServices();
  const [follower] = useState(() => new Follower(services));
  const [isShown, setShown] = useState(true);
  // A host that cannot say is taken to be showing the pane.
  useEffect(() => void services.host.watchShown?.(setShown).catch(() => undefined), [services]);
  useEffect(() => (isWanted && isShown ? follower.start() : undefined), [follower, isWanted, isShown]);
  useEffect(() => {
    const { documentElement: page } = document;
    page.addEventListener("pointerenter", follower.recheck);
    return () => page.removeEventListener("pointerenter", follower.recheck);
  }, [follower]);
  const following = useSyncExternalStore(follower.subscribe, follower.get);

  if (isWanted && !isShown) return <Button onClick={() => setShown(true)}>Show the selected model</Button>;
  return <FollowingContext value={{ ...following, refresh: follower.refresh, onStart }}>{children}</FollowingContext>;
}
