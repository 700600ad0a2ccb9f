import { Bug } from "lucide-react";
import { Component, type ReactNode } from "react";
import { messageOf } from "../api/http";
import { Button, Empty } from "./controls";

/** Keeps a fault in one view from blanking the whole page. */
export class Guard extends Component<{ children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { fault: messageOf(error) };
  }

  override render() {
    if (this.state.fault === undefined) return this.props.children;
    const retry = <Button onClick={() => this.setState({ fault: undefined })}>Try again</Button>;
    return (
      <Empty icon={Bug} title="This view could not be drawn" className="error" actions={retry}>
        Your files are unharmed. {this.state.fault}
      </Empty>
    );
  }
}
