import { Link } from "@fluentui/react-components";
import { Component, type ReactNode } from "react";
import { causeOf } from "../../workbook/errors";
import { Message } from "./message";

/** Without this, a fault in one view would blank the whole pane and reach only the console. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: causeOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <Message intent="error">
        This view failed: {this.state.failure} Your formulas are not affected.{" "}
        <Link inline onClick={() => this.setState({ failure: undefined })}>
          Try again
        </Link>
      </Message>
    );
  }
}
