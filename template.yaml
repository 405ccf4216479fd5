AWSTemplateFormatVersion: "2010-09-09"
Transform: AWS::Serverless-2016-10-31
Description: Drawdown, a self-hosted backend for prepaid credits and metering.

# The local runtime reads this file too: it routes by the Api events, and creates tables as Table defines them.

Parameters:
  DefaultRateLimit:
    Type: Number
    Default: 100
    MinValue: 1
    Description: Requests a minute for each environment of a tenant that has no limit of its own.
  ProblemBaseUrl:
    Type: String
    Default: ""
    AllowedPattern: ^(https?://[A-Za-z0-9._~:/-]*[A-Za-z0-9])?$
    ConstraintDescription: must be empty, or an http(s) URL with no slash at its end
    Description: Goes before /errors/<slug> in the type of every error. Empty leaves the type relative.
  PublicUrl:
    Type: String
    Default: ""
    AllowedPattern: ^(https://([A-Za-z0-9]+(-+[A-Za-z0-9]+)*\.)+[A-Za-z]+(-+[A-Za-z0-9]+)*(/[A-Za-z0-9._~-]+)*)?$
    ConstraintDescription: must be empty, or an https URL with no slash at its end
    Description: Where browsers reach the API, if that is not API Gateway itself. Mailed links and OAuth callbacks begin with it.
  MailFrom:
    Type: String
    Default: ""
    AllowedPattern: ^([a-z0-9._+-]+@[a-z0-9.-]+)?$
    ConstraintDescription: must be empty, or an e-mail address in lower case
    Description: The sender of sign-in mail, verified in SES. Without one, only tenants that have a mail_from of their own can send mail.
  TenantSenders:
    Type: String
    Default: ""
    AllowedPattern: ^([a-z0-9._+*-]+@[a-z0-9.-]+(,[a-z0-9._+*-]+@[a-z0-9.-]+)*)?$
    ConstraintDescription: must be empty, or addresses in lower case with commas between them, such as hello@a.example,*@b.example
    Description: The addresses that tenants may set as mail_from. Any tenant can send as any of them.
  MemorySize:
    Type: Number
    Default: 1024
    MinValue: 512
    MaxValue: 10240
    Description: Megabytes for each function. Lambda hands out processor time in proportion.
  LogRetentionDays:
    Type: Number
    Default: 30
    AllowedValues: [1, 3, 5, 7, 14, 30, 60, 90, 120, 150, 180, 365, 400, 545, 731, 1096, 1827, 2192, 2557, 2922, 3288, 3653]
    Description: How long request logs are kept.
  AlarmTopicArn:
    Type: String
    Default: ""
    AllowedPattern: ^(arn:[a-z-]+:sns:[a-z0-9-]+:[0-9]{12}:[A-Za-z0-9_-]+)?$
    ConstraintDescription: must be empty, or the ARN of an SNS topic
    Description: The SNS topic that alarms notify. Empty means that they only show in CloudWatch.

Conditions:
  HasAlarmTopic: !Not [!Equals [!Ref AlarmTopicArn, ""]]

Globals:
  Function:
    CodeUri: functions/target/functions.jar
    Runtime: java25
    Architectures: [arm64]
    MemorySize: !Ref MemorySize
    # Under the gateway's 29 seconds, so that nothing is still writing after the caller was told that time ran out.
    Timeout: 28
    AutoPublishAlias: live
    SnapStart:
      ApplyOn: PublishedVersions
    Environment:
      Variables:
        TABLE_NAME: !Ref Table
        DEFAULT_RATE_LIMIT: !Ref DefaultRateLimit
        PROBLEM_BASE_URL: !Ref ProblemBaseUrl
        PUBLIC_URL: !Ref PublicUrl
        # Empty means DynamoDB itself. It is listed because sam local only overrides variables that are.
        DYNAMODB_ENDPOINT: ""

Resources:
  Table:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: Retain
    UpdateReplacePolicy: Retain
    Properties:
      BillingMode: PAY_PER_REQUEST
      DeletionProtectionEnabled: true
      PointInTimeRecoverySpecification:
        PointInTimeRecoveryEnabled: true
      AttributeDefinitions:
        - {AttributeName: pk, AttributeType: S}
        - {AttributeName: sk, AttributeType: S}
        - {AttributeName: ds, AttributeType: S}
        - {AttributeName: da, AttributeType: "N"}
      KeySchema:
        - {AttributeName: pk, KeyType: HASH}
        - {AttributeName: sk, KeyType: RANGE}
      GlobalSecondaryIndexes:
        # Sparse: only items with something to do at a later time are in it.
        - IndexName: due
          KeySchema:
            - {AttributeName: ds, KeyType: HASH}
            - {AttributeName: da, KeyType: RANGE}
          Projection:
            ProjectionType: KEYS_ONLY
      StreamSpecification:
        StreamViewType: KEYS_ONLY
      TimeToLiveSpecification:
        AttributeName: x
        Enabled: true

  # Kept as long as the table is: what was sealed under it cannot be read without it.
  MasterSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: Retain
    UpdateReplacePolicy: Retain
    Properties:
      Description: The secret that this Drawdown deployment derives its keys from. Do not rotate it.
      GenerateSecretString:
        PasswordLength: 64
        ExcludePunctuation: true

  # A REST API, because an HTTP API decodes %2F and %3F inside a customer's id before the function sees it.
  Api:
    Type: AWS::Serverless::Api
    Properties:
      Name: !Ref AWS::StackName
      StageName: live
      # Without it SAM adds a second stage, called Stage.
      OpenApiVersion: 3.0.1
      # The default. Stating it makes cfn-lint check the API that SAM generates instead of assuming an external definition.
      DisableExecuteApiEndpoint: false
      EndpointConfiguration:
        Type: REGIONAL
      # Every body arrives as the bytes that were sent, so one that is not UTF-8 is refused and never stored garbled.
      BinaryMediaTypes: ["*~1*"]
      # A template cannot read the status that it goes out with, so each of these fixes its own.
      GatewayResponses:
        DEFAULT_4XX:
          StatusCode: 400
          ResponseParameters:
            Headers: {Content-Type: "'application/problem+json'"}
          ResponseTemplates:
            application/json: !Sub >-
              {"status": 400, "type": "${ProblemBaseUrl}/errors/bad-request", "title": "Bad request", "request_id": "$context.requestId",
              "detail": "The gateway could not read the request. Check the URL and the headers."}
        ACCESS_DENIED:
          StatusCode: 403
          ResponseParameters:
            Headers: {Content-Type: "'application/problem+json'"}
          ResponseTemplates:
            application/json: !Sub >-
              {"status": 403, "type": "${ProblemBaseUrl}/errors/forbidden", "title": "Forbidden", "request_id": "$context.requestId",
              "detail": "The gateway's access policy refused the request."}
        WAF_FILTERED:
          StatusCode: 403
          ResponseParameters:
            Headers: {Content-Type: "'application/problem+json'"}
          ResponseTemplates:
            application/json: !Sub >-
              {"status": 403, "type": "${ProblemBaseUrl}/errors/forbidden", "title": "Forbidden", "request_id": "$context.requestId",
              "detail": "The firewall in front of the API refused the request."}
        MISSING_AUTHENTICATION_TOKEN:
          StatusCode: 404
          ResponseParameters:
            Headers: {Content-Type: "'application/problem+json'"}
          ResponseTemplates:
            application/json: !Sub >-
              {"status": 404, "type": "${ProblemBaseUrl}/errors/not-found", "title": "Not found", "request_id": "$context.requestId",
              "detail": "Nothing is served at this path. /openapi.yaml lists the routes."}
        RESOURCE_NOT_FOUND:
          StatusCode: 404
          ResponseParameters:
            Headers: {Content-Type: "'application/problem+json'"}
          ResponseTemplates:
            application/json: !Sub >-
              {"status": 404, "type": "${ProblemBaseUrl}/errors/not-found", "title": "Not found", "request_id": "$context.requestId",
              "detail": "Nothing is served at this path. /openapi.yaml lists the routes."}
        REQUEST_TOO_LARGE:
          StatusCode: 413
          ResponseParameters:
            Headers: {Content-Type: "'application/problem+json'"}
          ResponseTemplates:
            application/json: !Sub >-
              {"status": 413, "type": "${ProblemBaseUrl}/errors/payload-too-large", "title": "Payload too large", "request_id": "$context.requestId",
              "detail": "The body is over the limit of 1 MB, or 4 MB at the model gateway. Send less in each request."}
        THROTTLED:
          StatusCode: 429
          ResponseParameters:
            Headers: {Content-Type: "'application/problem+json'", Retry-After: "'1'"}
          ResponseTemplates:
            application/json: !Sub >-
              {"status": 429, "type": "${ProblemBaseUrl}/errors/rate-limited", "title": "Rate limited", "request_id": "$context.requestId",
              "detail": "The gateway is taking too many requests. Wait, then send this one again."}
        DEFAULT_5XX:
          StatusCode: 500
          ResponseParameters:
            Headers: {Content-Type: "'application/problem+json'"}
          ResponseTemplates:
            application/json: !Sub >-
              {"status": 500, "type": "${ProblemBaseUrl}/errors/internal", "title": "Internal error", "request_id": "$context.requestId",
              "detail": "The request failed. It is safe to send again with the same Idempotency-Key."}
        INTEGRATION_FAILURE:
          StatusCode: 503
          ResponseParameters:
            Headers: {Content-Type: "'application/problem+json'", Retry-After: "'1'"}
          ResponseTemplates:
            application/json: !Sub >-
              {"status": 503, "type": "${ProblemBaseUrl}/errors/unavailable", "title": "Service unavailable", "request_id": "$context.requestId",
              "detail": "No function could take the request. Send it again with the same Idempotency-Key."}
        INTEGRATION_TIMEOUT:
          StatusCode: 503
          ResponseParameters:
            Headers: {Content-Type: "'application/problem+json'", Retry-After: "'1'"}
          ResponseTemplates:
            application/json: !Sub >-
              {"status": 503, "type": "${ProblemBaseUrl}/errors/unavailable", "title": "Service unavailable", "request_id": "$context.requestId",
              "detail": "The request ran out of time. Send it again with the same Idempotency-Key."}

  # Each path has one ANY event, and its handler answers 405 for a method that it lacks. An event per method would not fit:
  # SAM adds a statement to the function's resource policy for each event, and Lambda allows that policy 20 KB.
  # IAM has no action for a transaction. It checks the puts, deletes and condition checks inside it.
  CustomersFunction:
    Type: AWS::Serverless::Function
    Properties:
      Description: Customers, under every form of id.
      Handler: dev.drawdown.lambda.CustomersHandler
      AutoPublishAliasAllProperties: true
      LoggingConfig:
        LogGroup: !Ref CustomersLogs
      Policies:
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:DeleteItem
                - dynamodb:UpdateItem
      Events:
        Customers: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers"}}
        Users: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users"}}
        Customer: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}"}}
        User: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}"}}
        External: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}"}}

  CustomersLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  CreditsFunction:
    Type: AWS::Serverless::Function
    Properties:
      Description: Balances, grants, charges, refunds and history.
      Handler: dev.drawdown.lambda.CreditsHandler
      AutoPublishAliasAllProperties: true
      LoggingConfig:
        LogGroup: !Ref CreditsLogs
      Policies:
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:ConditionCheckItem
                - dynamodb:UpdateItem
      Events:
        CustomerCredits: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/credits"}}
        UserCredits: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/credits"}}
        ExternalCredits: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/credits"}}
        CustomerHistory: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/credits/history"}}
        UserHistory: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/credits/history"}}
        ExternalHistory: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/credits/history"}}
        CustomerGrant: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/credits/grant"}}
        UserGrant: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/credits/grant"}}
        ExternalGrant: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/credits/grant"}}
        CustomerCharge: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/credits/charge"}}
        UserCharge: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/credits/charge"}}
        ExternalCharge: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/credits/charge"}}
        CustomerAdjust: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/credits/adjust"}}
        UserAdjust: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/credits/adjust"}}
        ExternalAdjust: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/credits/adjust"}}
        CustomerRefund: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/credits/refund"}}
        UserRefund: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/credits/refund"}}
        ExternalRefund: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/credits/refund"}}
        CustomerTopups: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/topups"}}
        UserTopups: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/topups"}}
        ExternalTopups: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/topups"}}
        Topup: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/topup/grant"}}

  CreditsLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  MeteringFunction:
    Type: AWS::Serverless::Function
    Properties:
      Description: Metrics, prices, usage, entitlements and reservations.
      Handler: dev.drawdown.lambda.MeteringHandler
      AutoPublishAliasAllProperties: true
      LoggingConfig:
        LogGroup: !Ref MeteringLogs
      Policies:
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:ConditionCheckItem
                - dynamodb:UpdateItem
      Events:
        Metrics: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/billable-metrics"}}
        Metric: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/billable-metrics/{key}"}}
        Rules: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/metering-rules"}}
        Usage: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/usage"}}
        Batch: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/usage/batch"}}
        Reserve: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/reserve"}}
        Reservation: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/reserve/{id}"}}
        Commit: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/reserve/{id}/commit"}}
        Release: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/reserve/{id}/release"}}
        Extend: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/reserve/{id}/extend"}}
        CustomerHolds: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/reservations"}}
        UserHolds: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/reservations"}}
        ExternalHolds: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/reservations"}}
        CustomerChecks: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/entitlements"}}
        UserChecks: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/entitlements"}}
        ExternalChecks: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/entitlements"}}
        CustomerCheck: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/entitlements/{key}"}}
        UserCheck: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/entitlements/{key}"}}
        ExternalCheck: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/entitlements/{key}"}}

  MeteringLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  PlansFunction:
    Type: AWS::Serverless::Function
    Properties:
      Description: Packages, purchases, plans and subscriptions.
      Handler: dev.drawdown.lambda.PlansHandler
      AutoPublishAliasAllProperties: true
      LoggingConfig:
        LogGroup: !Ref PlansLogs
      Environment:
        Variables:
          MASTER_SECRET_ARN: !Ref MasterSecret
      Policies:
        - Statement:
            - Effect: Allow
              Resource: !Ref MasterSecret
              Action:
                - secretsmanager:GetSecretValue
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:DeleteItem
                - dynamodb:ConditionCheckItem
                - dynamodb:UpdateItem
      Events:
        Packages: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/packages"}}
        Package: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/packages/{key}"}}
        CustomerPurchases: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/purchases"}}
        UserPurchases: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/purchases"}}
        ExternalPurchases: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/purchases"}}
        Plans: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/plans"}}
        Plan: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/plans/{id}"}}
        Variants: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/plans/{id}/variants"}}
        Variant: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/plans/{id}/variants/{variant_id}"}}
        Entitlements: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/plans/{id}/variants/{variant_id}/entitlements"}}
        Entitlement: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/plans/{id}/variants/{variant_id}/entitlements/{key}"}}
        Subscriptions: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/subscriptions"}}
        Subscription: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/subscriptions/{id}"}}
        Renew: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/subscriptions/{id}/renew"}}
        Cancel: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/subscriptions/{id}/cancel"}}
        Change: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/subscriptions/{id}/change"}}
        Pause: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/subscriptions/{id}/pause"}}
        Resume: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/subscriptions/{id}/resume"}}
        CustomerSubscriptions: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/subscriptions"}}
        UserSubscriptions: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/subscriptions"}}
        ExternalSubscriptions: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/subscriptions"}}

  PlansLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  AuthFunction:
    Type: AWS::Serverless::Function
    Properties:
      Description: Customers' sign-in, sessions and teams.
      Handler: dev.drawdown.lambda.AuthHandler
      AutoPublishAliasAllProperties: true
      LoggingConfig:
        LogGroup: !Ref AuthLogs
      Environment:
        Variables:
          MASTER_SECRET_ARN: !Ref MasterSecret
          MAIL_FROM: !Ref MailFrom
      Policies:
        - Statement:
            # SES checks the identity and its configuration set. Without the condition a tenant could send as any identity in the account.
            - Effect: Allow
              Resource: !Sub arn:${AWS::Partition}:ses:${AWS::Region}:${AWS::AccountId}:*
              Action:
                - ses:SendEmail
              Condition:
                StringLike:
                  ses:FromAddress: !Split [",", !Sub "${MailFrom},${TenantSenders}"]
            - Effect: Allow
              Resource: !Ref MasterSecret
              Action:
                - secretsmanager:GetSecretValue
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:PutItem
                - dynamodb:DeleteItem
                - dynamodb:UpdateItem
      Events:
        Config: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/config"}}
        Session: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/session"}}
        Token: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/token"}}
        Register: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/register"}}
        Login: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/login"}}
        Refresh: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/refresh"}}
        Logout: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/logout"}}
        MagicLink: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/magic-link"}}
        MagicLinkVerify: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/magic-link/verify"}}
        OAuthStart: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/oauth/{provider}/start"}}
        OAuthCallback: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/oauth/{provider}/callback"}}
        ConfirmLink: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/oauth/confirm-link"}}
        CustomerRegister: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/customers/register"}}
        CustomerLogin: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/customers/login"}}
        CustomerRefresh: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/customers/refresh"}}
        CustomerLogout: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/customers/logout"}}
        CustomerMe: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/customers/me"}}
        CustomerForgotPassword: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/customers/forgot-password"}}
        CustomerResetPassword: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/customers/reset-password"}}
        CustomerVerifyEmail: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/customers/verify-email"}}
        CustomerResendVerification: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/customers/resend-verification"}}
        Orgs: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/orgs"}}
        Switch: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/orgs/{id}/switch"}}
        Members: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/orgs/{id}/members"}}
        Member: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/orgs/{id}/members/{member_id}"}}
        Invites: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/orgs/{id}/invites"}}
        AcceptInvite: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/orgs/accept-invite"}}
        JwtKeys: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/admin/jwt-keys"}}
        Rotate: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/admin/jwt-keys/rotate"}}

  AuthLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  PaymentsFunction:
    Type: AWS::Serverless::Function
    Properties:
      Description: Customers' wallets, cards, purchases, auto top-up and checkout; Stripe's events.
      Handler: dev.drawdown.lambda.PaymentsHandler
      AutoPublishAliasAllProperties: true
      LoggingConfig:
        LogGroup: !Ref PaymentsLogs
      Environment:
        Variables:
          MASTER_SECRET_ARN: !Ref MasterSecret
      Policies:
        - Statement:
            - Effect: Allow
              Resource: !Ref MasterSecret
              Action:
                - secretsmanager:GetSecretValue
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:UpdateItem
      Events:
        Balance: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/credits/balance"}}
        Transactions: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/credits/transactions"}}
        Config: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/credits/config"}}
        Purchase: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/credits/purchase"}}
        AutoTopUp: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/credits/auto-top-up"}}
        Cards: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/payment-methods"}}
        # It takes /setup-intent, /sandbox and /order too. A path each would outgrow the 20 KB of the function's resource policy.
        Card: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/payment-methods/{id}"}}
        Plans: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/plans"}}
        Mine: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/subscriptions/me"}}
        Checkout: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/subscriptions/checkout"}}
        Cancel: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/subscriptions/cancel"}}
        Portal: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/subscriptions/portal"}}
        Stripe: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/webhooks/stripe"}}
        CustomerPurchase: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/credits/purchase"}}
        UserPurchase: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/credits/purchase"}}
        ExternalPurchase: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/credits/purchase"}}
        CustomerCards: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/payment-methods"}}
        UserCards: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/payment-methods"}}
        ExternalCards: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/payment-methods"}}
        CustomerCard: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/payment-methods/{id}"}}
        UserCard: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/payment-methods/{id}"}}
        ExternalCard: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/payment-methods/{id}"}}
        CustomerAutoTopUp: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/auto-top-up"}}
        UserAutoTopUp: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/auto-top-up"}}
        ExternalAutoTopUp: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/auto-top-up"}}

  PaymentsLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  AccessFunction:
    Type: AWS::Serverless::Function
    Properties:
      Description: Paywalls and access checks, events, segments and statistics.
      Handler: dev.drawdown.lambda.AccessHandler
      AutoPublishAliasAllProperties: true
      LoggingConfig:
        LogGroup: !Ref AccessLogs
      Environment:
        Variables:
          MASTER_SECRET_ARN: !Ref MasterSecret
      Policies:
        - Statement:
            - Effect: Allow
              Resource: !Ref MasterSecret
              Action:
                - secretsmanager:GetSecretValue
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:DeleteItem
                - dynamodb:ConditionCheckItem
                - dynamodb:UpdateItem
      Events:
        Check: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/access/check"}}
        Unlock: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/access/unlock"}}
        Events: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/events"}}
        Paywalls: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/paywalls"}}
        Paywall: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/paywalls/{id}"}}
        Segments: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/segments"}}
        Segment: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/segments/{id}"}}
        Members: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/segments/{id}/members"}}
        Stats: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/stats"}}
        CustomerEvents: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/events"}}
        UserEvents: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/events"}}
        ExternalEvents: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/events"}}

  AccessLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  InstrumentsFunction:
    Type: AWS::Serverless::Function
    Properties:
      Description: Instruments, and customers' lots, token usage, settings and keys.
      Handler: dev.drawdown.lambda.InstrumentsHandler
      AutoPublishAliasAllProperties: true
      LoggingConfig:
        LogGroup: !Ref InstrumentsLogs
      Environment:
        Variables:
          MASTER_SECRET_ARN: !Ref MasterSecret
      Policies:
        - Statement:
            - Effect: Allow
              Resource: !Ref MasterSecret
              Action:
                - secretsmanager:GetSecretValue
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:DeleteItem
                - dynamodb:ConditionCheckItem
                - dynamodb:UpdateItem
      Events:
        Instruments: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/admin/instruments"}}
        Instrument: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/admin/instruments/{id}"}}
        OwnLots: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/lots"}}
        CustomerLots: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/lots"}}
        UserLots: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/lots"}}
        ExternalLots: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/lots"}}
        OwnUsage: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/token-usage"}}
        CustomerUsage: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/token-usage"}}
        UserUsage: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/token-usage"}}
        ExternalUsage: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/token-usage"}}
        OwnSettings: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/instrument-settings"}}
        CustomerSettings: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/instrument-settings"}}
        UserSettings: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/instrument-settings"}}
        ExternalSettings: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/instrument-settings"}}
        OwnConsumptionKeys: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/consumption-keys"}}
        CustomerConsumptionKeys: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/consumption-keys"}}
        UserConsumptionKeys: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/consumption-keys"}}
        ExternalConsumptionKeys: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/consumption-keys"}}
        OwnConsumptionKey: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/consumption-keys/{id}"}}
        CustomerConsumptionKey: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/consumption-keys/{id}"}}
        UserConsumptionKey: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/consumption-keys/{id}"}}
        ExternalConsumptionKey: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/consumption-keys/{id}"}}
        OwnSigningKeys: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/signing-keys"}}
        CustomerSigningKeys: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/signing-keys"}}
        UserSigningKeys: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/signing-keys"}}
        ExternalSigningKeys: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/signing-keys"}}
        OwnSigningKey: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/api/v1/signing-keys/{id}"}}
        CustomerSigningKey: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customers/{ref}/signing-keys/{id}"}}
        UserSigningKey: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/users/{ref}/signing-keys/{id}"}}
        ExternalSigningKey: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/customer-by-external-id/{external_id}/signing-keys/{id}"}}

  InstrumentsLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  TradingFunction:
    Type: AWS::Serverless::Function
    Properties:
      Description: The signed trading API.
      Handler: dev.drawdown.lambda.TradingHandler
      AutoPublishAliasAllProperties: true
      LoggingConfig:
        LogGroup: !Ref TradingLogs
      Policies:
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:DeleteItem
                - dynamodb:ConditionCheckItem
                - dynamodb:UpdateItem
      Events:
        Me: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/me"}}
        Instruments: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/instruments"}}
        Instrument: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/instruments/{id}"}}
        BySymbol: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/instruments/by-symbol/{symbol}"}}
        Markets: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/markets"}}
        Market: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/markets/{id}"}}
        Ticker: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/markets/{id}/ticker"}}
        Book: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/markets/{id}/orderbook"}}
        Prices: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/price-histories"}}
        Wallet: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/currency-trading-accounts"}}
        Units: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/trading-accounts"}}
        Tokens: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/consumption-accounts"}}
        Orders: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/orders"}}
        Order: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/orders/{id}"}}
        Trades: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/trades"}}
        Transfer: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/transfers/trading-to-consumption"}}
        Transfers: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/transfer-histories"}}

  TradingLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  InferenceFunction:
    Type: AWS::Serverless::Function
    Properties:
      Description: The model gateway.
      Handler: dev.drawdown.lambda.InferenceHandler
      AutoPublishAliasAllProperties: true
      LoggingConfig:
        LogGroup: !Ref InferenceLogs
      Environment:
        Variables:
          MASTER_SECRET_ARN: !Ref MasterSecret
      Policies:
        - Statement:
            - Effect: Allow
              Resource: !Ref MasterSecret
              Action:
                - secretsmanager:GetSecretValue
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:UpdateItem
      Events:
        Chat: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/chat/completions"}}
        Messages: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/messages"}}
        Models: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/models"}}

  InferenceLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  HostedFunction:
    Type: AWS::Serverless::Function
    Properties:
      Description: The hosted login and account pages, and the sandbox's checkout and portal.
      Handler: dev.drawdown.lambda.HostedHandler
      AutoPublishAliasAllProperties: true
      LoggingConfig:
        LogGroup: !Ref HostedLogs
      Environment:
        Variables:
          MASTER_SECRET_ARN: !Ref MasterSecret
      Policies:
        - Statement:
            - Effect: Allow
              Resource: !Ref MasterSecret
              Action:
                - secretsmanager:GetSecretValue
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:UpdateItem
      Events:
        Login: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/hosted/{publishable_key}/login"}}
        Account: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/hosted/{publishable_key}/account"}}
        Sandbox: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/hosted/sandbox/{environment_id}/{ticket_id}"}}
        Assets: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/hosted/assets/{version}/{file}"}}

  HostedLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  DashboardFunction:
    Type: AWS::Serverless::Function
    Properties:
      Description: The dashboard, and its admins' sign-in.
      Handler: dev.drawdown.lambda.DashboardHandler
      AutoPublishAliasAllProperties: true
      LoggingConfig:
        LogGroup: !Ref DashboardLogs
      Environment:
        Variables:
          MASTER_SECRET_ARN: !Ref MasterSecret
      Policies:
        - Statement:
            - Effect: Allow
              Resource: !Ref MasterSecret
              Action:
                - secretsmanager:GetSecretValue
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:UpdateItem
                - dynamodb:DeleteItem
                - dynamodb:ConditionCheckItem
      Events:
        Login: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/admin/login"}}
        Logout: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/admin/logout"}}
        Home: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/dashboard"}}
        LoginPage: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/dashboard/login"}}
        LogoutPage: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/dashboard/logout"}}
        Assets: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/dashboard/assets/{version}/{file}"}}
        Mode: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/dashboard/{mode}"}}
        Page: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/dashboard/{mode}/{page}"}}

  DashboardLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  AdminFunction:
    Type: AWS::Serverless::Function
    Properties:
      Description: API keys, settings, webhook deliveries and the test clock.
      Handler: dev.drawdown.lambda.AdminHandler
      AutoPublishAliasAllProperties: true
      LoggingConfig:
        LogGroup: !Ref AdminLogs
      Environment:
        Variables:
          MASTER_SECRET_ARN: !Ref MasterSecret
      Policies:
        - Statement:
            - Effect: Allow
              Resource: !Ref MasterSecret
              Action:
                - secretsmanager:GetSecretValue
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:UpdateItem
      Events:
        Keys: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/admin/api-keys"}}
        Revoke: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/admin/api-keys/{id}/revoke"}}
        Config: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/tenants/{id}/config"}}
        Clock: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/test/clock"}}
        Deliveries: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/webhook-deliveries"}}
        Retry: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/v1/webhook-deliveries/{id}/retry"}}

  AdminLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  PublicFunction:
    Type: AWS::Serverless::Function
    Properties:
      Description: What needs no key, and the answer to every unknown path. It cannot reach the table.
      Handler: dev.drawdown.lambda.PublicHandler
      AutoPublishAliasAllProperties: true
      LoggingConfig:
        LogGroup: !Ref PublicLogs
      Events:
        Health: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/health"}}
        OpenApi: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/openapi.yaml"}}
        Docs: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/docs"}}
        DocsFile: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/docs/{version}/{file}"}}
        Sdk: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/sdk/v1.js"}}
        Errors: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/errors/{slug}"}}
        Root: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/"}}
        Unknown: {Type: Api, Properties: {RestApiId: !Ref Api, Method: ANY, Path: "/{proxy+}"}}

  PublicLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  # SAM adds the rights to read the stream and to write to the failure queue.
  WorkerFunction:
    Type: AWS::Serverless::Function
    Properties:
      Description: Sends webhooks, starts auto top-ups and fills orders, as soon as their cause is committed.
      Handler: dev.drawdown.lambda.WorkerHandler
      AutoPublishAliasAllProperties: true
      LoggingConfig:
        LogGroup: !Ref WorkerLogs
      Environment:
        Variables:
          MASTER_SECRET_ARN: !Ref MasterSecret
      Policies:
        - Statement:
            - Effect: Allow
              Resource: !Ref MasterSecret
              Action:
                - secretsmanager:GetSecretValue
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:DeleteItem
      Events:
        Outbox:
          Type: DynamoDB
          Properties:
            Stream: !GetAtt Table.StreamArn
            StartingPosition: TRIM_HORIZON
            BatchSize: 100
            ParallelizationFactor: 10
            FunctionResponseTypes: [ReportBatchItemFailures]
            # A record that keeps failing must not hold its shard. Its item is due, so the sweeper takes it up.
            MaximumRetryAttempts: 2
            MaximumRecordAgeInSeconds: 3600
            DestinationConfig:
              OnFailure:
                Type: SQS
                Destination: !GetAtt FailureQueue.Arn
            FilterCriteria:
              Filters:
                - Pattern: '{"eventName": ["INSERT"], "dynamodb": {"Keys": {"sk": {"S": [{"prefix": "o#"}, {"prefix": "u#"}, {"prefix": "m#"}]}}}}'

  WorkerLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  RollupFunction:
    Type: AWS::Serverless::Function
    Properties:
      Description: Adds changed accounts to the statistics.
      Handler: dev.drawdown.lambda.RollupHandler
      AutoPublishAliasAllProperties: true
      LoggingConfig:
        LogGroup: !Ref RollupLogs
      Timeout: 120
      Policies:
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
      Events:
        # The stream's second reader, and a shard serves no more than two.
        Accounts:
          Type: DynamoDB
          Properties:
            Stream: !GetAtt Table.StreamArn
            StartingPosition: TRIM_HORIZON
            BatchSize: 1000
            # However often a customer is debited in this time, they are counted once.
            MaximumBatchingWindowInSeconds: 10
            FunctionResponseTypes: [ReportBatchItemFailures]
            # What is given up on is counted at the customer's next change, or by the daily round.
            MaximumRetryAttempts: 5
            MaximumRecordAgeInSeconds: 21600
            DestinationConfig:
              OnFailure:
                Type: SQS
                Destination: !GetAtt FailureQueue.Arn
            FilterCriteria:
              Filters:
                - Pattern: '{"eventName": ["INSERT", "MODIFY"], "dynamodb": {"Keys": {"sk": {"S": [{"prefix": "account"}]}}}}'

  RollupLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  SweeperFunction:
    Type: AWS::Serverless::Function
    Properties:
      Description: Books expiry and renewals on accounts that no request has touched, and retries webhooks.
      Handler: dev.drawdown.lambda.SweeperHandler
      AutoPublishAliasAllProperties: true
      LoggingConfig:
        LogGroup: !Ref SweeperLogs
      Timeout: 55
      Environment:
        Variables:
          MASTER_SECRET_ARN: !Ref MasterSecret
      Policies:
        - Statement:
            - Effect: Allow
              Resource: !Ref MasterSecret
              Action:
                - secretsmanager:GetSecretValue
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:DeleteItem
            - Effect: Allow
              Resource: !Sub ${Table.Arn}/index/due
              Action:
                - dynamodb:Query
      # The next minute's run is the retry.
      EventInvokeConfig:
        MaximumRetryAttempts: 0
        MaximumEventAgeInSeconds: 60
        DestinationConfig:
          OnFailure:
            Type: SQS
            Destination: !GetAtt FailureQueue.Arn
      Events:
        EveryMinute: {Type: Schedule, Properties: {Schedule: rate(1 minute)}}

  SweeperLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  FailureQueue:
    Type: AWS::SQS::Queue
    Properties:
      MessageRetentionPeriod: 1209600
      SqsManagedSseEnabled: true

  ServerErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Callers got five or more 5xx replies in five minutes, from a function or from the gateway.
      Namespace: AWS/ApiGateway
      MetricName: 5XXError
      Dimensions: [{Name: ApiName, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 5
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], !Ref AWS::NoValue]

  MeteringLatencyAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: For 15 minutes, one check or debit in a hundred took over a second.
      Namespace: Drawdown
      MetricName: Latency
      Dimensions: [{Name: Function, Value: metering}]
      ExtendedStatistic: p99
      Period: 300
      EvaluationPeriods: 3
      ComparisonOperator: GreaterThanThreshold
      Threshold: 1000
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], !Ref AWS::NoValue]

  AccessLatencyAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: For 15 minutes, one request in a hundred to the access function took over a second.
      Namespace: Drawdown
      MetricName: Latency
      Dimensions: [{Name: Function, Value: access}]
      ExtendedStatistic: p99
      Period: 300
      EvaluationPeriods: 3
      ComparisonOperator: GreaterThanThreshold
      Threshold: 1000
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], !Ref AWS::NoValue]

  InferenceCutOffAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The model gateway ran out of time or crashed. A supplier may have billed for an answer that no customer paid for.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{Name: FunctionName, Value: !Ref InferenceFunction}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], !Ref AWS::NoValue]

  TableThrottledAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: DynamoDB throttled writes for ten minutes. One account is probably taking too many.
      Namespace: AWS/DynamoDB
      MetricName: WriteThrottleEvents
      Dimensions: [{Name: TableName, Value: !Ref Table}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 2
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], !Ref AWS::NoValue]

  SweepFailuresAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: For 15 minutes the sweeper met due items that it failed on.
      Namespace: Drawdown
      MetricName: SweepFailures
      Dimensions: [{Name: Function, Value: sweeper}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 3
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], !Ref AWS::NoValue]

  SweeperStoppedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The sweeper has not run for 15 minutes.
      Namespace: AWS/Lambda
      MetricName: Invocations
      Dimensions: [{Name: FunctionName, Value: !Ref SweeperFunction}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 3
      ComparisonOperator: LessThanThreshold
      Threshold: 1
      TreatMissingData: breaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], !Ref AWS::NoValue]

  WorkerFailuresAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: For 15 minutes the worker failed on stream records. A tenant's failing endpoint does not count.
      Namespace: Drawdown
      MetricName: WorkerFailures
      Dimensions: [{Name: Function, Value: worker}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 3
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], !Ref AWS::NoValue]

  WorkerBehindAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: For 15 minutes the worker was over a minute behind the table's stream.
      Namespace: AWS/Lambda
      MetricName: IteratorAge
      Dimensions: [{Name: FunctionName, Value: !Ref WorkerFunction}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 3
      ComparisonOperator: GreaterThanThreshold
      Threshold: 60000
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], !Ref AWS::NoValue]

  RollupFailuresAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: For 15 minutes the rollup failed on stream records, so statistics are stale.
      Namespace: Drawdown
      MetricName: WorkerFailures
      Dimensions: [{Name: Function, Value: rollup}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 3
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], !Ref AWS::NoValue]

  RollupBehindAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: For 15 minutes the rollup was over ten minutes behind the table's stream.
      Namespace: AWS/Lambda
      MetricName: IteratorAge
      Dimensions: [{Name: FunctionName, Value: !Ref RollupFunction}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 3
      ComparisonOperator: GreaterThanThreshold
      Threshold: 600000
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], !Ref AWS::NoValue]

  FailureQueueAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A sweeper run or a batch from the stream failed, and is noted in the failure queue.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt FailureQueue.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], !Ref AWS::NoValue]

Outputs:
  ApiUrl:
    Description: The base URL of the API.
    Value: !Sub https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}/live
  TableName:
    Description: What the command line takes as --table.
    Value: !Ref Table
  MasterSecretArn:
    Description: The master secret. Back it up with the table.
    Value: !Ref MasterSecret
  FailureQueueUrl:
    Description: Where failed sweeper runs and worker batches are noted.
    Value: !Ref FailureQueue
