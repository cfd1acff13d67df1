import { Button } from "@fluentui/react-components";
import { type ReactElement, useContext } from "react";
import { moneyBeside } from "../../../inspect/result/why/money";
import { type WayOut, waysOffered, whatToType } from "../../../inspect/result/why/spend-more";
import { useActions } from "../../parts/actions";
import { FigureTable } from "../../parts/figure-table";
import { useFollowing } from "../../parts/following";
import { Message } from "../../parts/message";
import { Section } from "../../parts/section";
import { useStyles } from "../../parts/styles";
import { useServices } from "../../parts/use-services";
import { BestContext } from "./best";
import { useAsked } from "./use-asked";

/** Takes no room unless the best ratio leaves money on the table. */
export function Money(): ReactElement | null {
  const [styles, services, actions, following] = [useStyles(), useServices(), useActions(), useFollowing()];
  const result = useContext(BestContext);
  const { value: money, isStale, failure } = useAsked(moneyBeside);
  if (!result || isStale) return <div aria-busy hidden />;
  if (failure !== undefined) return <Message intent="warning">Much of a budget is unspent. {failure}</Message>;
  if (!money) return null;
  const take = (way: WayOut): void =>
    void actions.attempt("The change could not be made.", async () => {
      const { takeWayOut } = await import(/* webpackChunkName: "form" */ "../../../inspect/result/why/take-way-out");
      return takeWayOut(services, result.subject, money, way);
    });
  const [ways, advice] = [waysOffered(result, money), whatToType(result, money)];
  return (
    <Section title="Money beside the ratio">
      <Message intent="warning">{money.warning}</Message>
      <FigureTable {...money.table} />
      <p className={styles.text}>{money.extra}</p>
      {ways.length > 0 && (
        <div className={styles.buttons}>
          {ways.map((way) => (
            <Button key={way} size="small" disabledFocusable={following.isStale} onClick={() => take(way)}>
              {way === "floor" ? `Spend at least ${money.floor!.text}` : `Go for the most ${money.gain}`}
            </Button>
          ))}
        </div>
      )}
      {advice && <p className={styles.hint}>{advice}</p>}
    </Section>
  );
}
