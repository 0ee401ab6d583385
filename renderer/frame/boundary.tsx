import { Component, type ReactNode } from "react";
import { messageOf } from "../../shared/errors";
import { Button } from "../ui/button";

/** Keeps a fault in drawing one tab from blanking the window. */
export class Boundary extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { failure: messageOf(error) };
  }

  override render() {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <div className="boundary" role="alert">
        <h2>This outline could not be drawn</h2>
        <p>Your work has not been affected. {this.state.failure}</p>
        <Button onClick={() => this.setState({ failure: undefined })}>Try Again</Button>
      </div>
    );
  }
}
